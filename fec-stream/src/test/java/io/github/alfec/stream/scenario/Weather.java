package io.github.alfec.stream.scenario;

import static io.github.alfec.stream.scenario.Scenario.MILLISECOND;

import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** What networks do. Each kind says by how much it can delay a datagram. */
public enum Weather {
  PERFECT(0),
  LOSS(0),
  BURSTS(0),

  /** Nothing gets through for 5 ms, about twenty times a second. */
  FADES(0),

  /** Each datagram takes one of two lossy links. */
  TWO_LINKS(100 * MILLISECOND),

  /** Each datagram takes both of two lossy paths. */
  TWO_COPIES(120 * MILLISECOND),

  DUPLICATES(10 * MILLISECOND),

  /** Loss, and nothing at all for a tenth of the time. */
  OUTAGE(0),

  /** The receiver starts after a third of the time, on a link that loses nothing. */
  LATE_JOIN(0);

  private static final long[] DROP = {};
  private static final long[] AT_ONCE = {0};

  public final long skew;

  Weather(long skew) {
    this.skew = skew;
  }

  /** Returns a route that delays nothing. */
  public static Scenario.Route losing(Loss loss) {
    return (port, datagram, now) ->
        loss.hits(port, ByteBuffer.wrap(datagram), now) ? DROP : AT_ONCE;
  }

  /** Says which datagrams are lost. */
  public interface Loss {
    boolean hits(int port, ByteBuffer datagram, long now);
  }

  static long joinTime(long duration) {
    return duration / 3 + 7 * MILLISECOND;
  }

  /** Returns the route for traffic that lasts so long. */
  public Scenario.Route route(long duration, long seed) {
    SplittableRandom random = new SplittableRandom(seed + 2);
    int[] burst = {0};
    return (port, datagram, now) ->
        switch (this) {
          case PERFECT -> AT_ONCE;
          case LOSS -> random.nextInt(12) == 0 ? DROP : AT_ONCE;
          case BURSTS -> {
            burst[0] =
                burst[0] > 0 ? burst[0] - 1 : random.nextInt(70) == 0 ? random.nextInt(2, 12) : 0;
            yield burst[0] > 0 ? DROP : AT_ONCE;
          }
          case FADES -> isFading(now, seed) ? DROP : AT_ONCE;
          case TWO_LINKS ->
              random.nextInt(20) == 0 ? DROP : new long[] {random.nextBoolean() ? 0 : skew};
          case TWO_COPIES ->
              LongStream.of(0, skew).filter(unused -> random.nextInt(6) > 0).toArray();
          case DUPLICATES ->
              LongStream.generate(() -> random.nextLong(skew))
                  .limit(random.nextInt(20) == 0 ? 0 : random.nextInt(1, 4))
                  .toArray();
          case OUTAGE -> now * 10 / duration == 4 || random.nextInt(30) == 0 ? DROP : AT_ONCE;
          case LATE_JOIN -> now < joinTime(duration) ? DROP : AT_ONCE;
        };
  }

  private static boolean isFading(long now, long seed) {
    return new SplittableRandom(seed * 1_000_003 + now / (5 * MILLISECOND)).nextInt(10) == 0;
  }
}
