package io.github.alfec.cli.relay;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.alfec.cli.capture.UdpPacket;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** When the relay ticks and sends, by a scripted clock. The tests' times are in microseconds. */
@Timeout(60)
class RelayTest {
  private static final long START = 1_700_000_000_000_000_000L;

  private final Queue<Long> arrivals = new ArrayDeque<>();

  /** For each datagram written: the time given to the output, and the clock's. */
  private final List<Long> stamped = new ArrayList<>();

  private final List<Long> played = new ArrayList<>();
  private final Echo stage = new Echo();
  private long clock = START;
  private Relay relay;

  /** Answers each packet after some delays, and the end of the input likewise. */
  private final class Echo implements Stage {
    final Queue<Long> due = new PriorityQueue<>();
    List<Long> delays = List.of();
    List<Long> delaysAtEnd = List.of();
    long work;
    boolean silent;
    boolean stuck;
    long now;

    @Override
    public void accept(int portOffset, ByteBuffer datagram, long now) {
      clock += 1000 * work;
      delays.forEach(delay -> due.add(now + 1000 * delay));
    }

    @Override
    public long tick(long now) {
      this.now = now;
      while (!due.isEmpty() && due.peek() <= now) {
        due.remove();
        if (!silent) {
          relay.accept(0, ByteBuffer.allocate(1));
        }
      }
      return stuck ? 0 : due.isEmpty() ? Long.MAX_VALUE : due.peek() - now;
    }

    @Override
    public void finish() {
      delaysAtEnd.forEach(delay -> due.add(now + 1000 * delay));
    }

    @Override
    public String counters() {
      return "";
    }

    @Override
    public boolean foundNothing() {
      return false;
    }
  }

  private record Arrivals(RelayTest test, boolean isLive) implements Input {
    @Override
    public UdpPacket next(long timeoutNanos) {
      Long next = test.arrivals.peek();
      if (isLive) {
        boolean comes = next != null && next <= test.clock + timeoutNanos;
        test.clock = comes ? Math.max(test.clock, next) : test.clock + timeoutNanos;
        next = comes ? next : null;
      }
      return next == null ? null : new UdpPacket(test.arrivals.remove(), 0, ByteBuffer.allocate(1));
    }

    @Override
    public int port() {
      return 0;
    }

    @Override
    public void close() {}
  }

  private void run(boolean live, boolean paced, long... times) throws IOException {
    for (long time : times) {
      arrivals.add(START + 1000 * time);
    }
    Output output =
        new Output() {
          @Override
          public void write(long nanos, int portOffset, ByteBuffer datagram) {
            stamped.add((nanos - START) / 1000);
            played.add((clock - START) / 1000);
          }

          @Override
          public void close() {}
        };
    Timer timer =
        new Timer() {
          @Override
          public long now() {
            return clock;
          }

          @Override
          public void sleep(long nanos) {
            clock += nanos;
          }
        };
    relay = new Relay(new Arrivals(this, live), output, paced, timer);
    relay.run(stage, 1_000_000_000, status -> {});
  }

  @Test
  void aFileIsTickedBetweenItsPacketsAndAfterThem() throws IOException {
    stage.delays = List.of(300L, 20_000L);
    stage.delaysAtEnd = List.of(0L, 5000L);
    run(false, false, 0, 100_000);
    assertEquals(List.of(300L, 20_000L, 100_300L, 120_000L, 120_000L, 125_000L), stamped);
    assertEquals(START, clock);
  }

  @Test
  void aPlayedFileSendsEachTickAtItsTime() throws IOException {
    stage.delays = List.of(0L, 300L, 200_000L);
    run(false, true, 0, 100_000);
    assertEquals(List.of(0L, 300L, 100_000L, 100_300L, 200_000L, 300_000L), played);
  }

  @Test
  void aLongPauseIsShortenedAndTimeNeverGoesBack() throws IOException {
    stage.delays = List.of(0L, 1000L);
    run(false, true, 0, 3_600_000_000L, 5);
    assertEquals(List.of(0L, 1000L, 10_000_000L, 10_000_000L, 10_001_000L, 10_001_000L), played);
  }

  @Test
  void ticksThatSendNothingDoNotHoldUpTheEnd() throws IOException {
    stage.delays = List.of(4_000_000L);
    stage.silent = true;
    run(false, true, 0);
    assertEquals(List.of(), List.copyOf(stage.due));
    assertEquals(START, clock);
  }

  @Test
  void aDeadlineFarPastTheEndIsNotAwaited() throws IOException {
    stage.delays = List.of(0L, 3_600_000_000L);
    run(false, true, 0);
    assertEquals(List.of(0L), played);
  }

  @Test
  void aStageThatAlwaysWantsATickStillEnds() throws IOException {
    stage.delays = List.of(0L);
    stage.stuck = true;
    run(false, false, 0, 1000);
    assertEquals(List.of(0L, 1000L), stamped);
  }

  @Test
  void aLiveTickIsOnTimeThoughWorkTookPartOfItsWait() throws IOException {
    stage.delays = List.of(250L, 700L);
    stage.work = 100;
    run(true, false, 1000, 9000);
    assertEquals(List.of(1250L, 1700L, 9250L, 9700L), played);
  }

  @Test
  void whatALiveEndLeavesIsSpreadToo() throws IOException {
    stage.delaysAtEnd = List.of(0L, 400L, 40_000L);
    run(true, false, 0);
    assertEquals(List.of(0L, 400L, 40_000L), played.stream().map(t -> t - played.get(0)).toList());
  }
}
