package io.github.alfec.stream.receive;

/** How often a stream's datagrams come, and so what its silence or a jump in its numbers means. */
public final class Pace {
  private static final long SECOND = 1_000_000_000;

  /** With fewer datagrams than this, little is known of a stream. */
  private static final int FEW = 16;

  private static final long MAX_INTERVAL = 3600 * SECOND;

  /** So many datagrams from before an outage may come after it, ahead of the jump. */
  private static final int STRAGGLERS = 64;

  private final long startedAt;
  private final RecentPeak longest = new RecentPeak(SECOND / 8);
  private long activeAt;
  private long datagrams;
  private long sequences;

  /** The longest silence among the latest datagrams, and the count of the one that ended it. */
  private long latestSilence;

  private long silenceEndedAt;

  Pace(long now) {
    startedAt = now;
    activeAt = now;
  }

  /** Hears of a datagram that was of use, and moved the head by so many sequences. */
  void heard(long advance, long now) {
    long elapsed = Math.min(MAX_INTERVAL, now - activeAt);
    // Time in which packets were lost is an outage, and no sign of a slow stream.
    long interval = advance > 1 ? elapsed / advance : elapsed;
    if (datagrams++ < FEW) {
      longest.believe(interval);
    } else {
      longest.add(interval);
    }
    longest.age(now);
    if (elapsed >= latestSilence || datagrams - silenceEndedAt > STRAGGLERS) {
      latestSilence = elapsed;
      silenceEndedAt = datagrams;
    }
    sequences += advance;
    activeAt = now;
  }

  /** Returns when the first datagram came. */
  public long startedAt() {
    return startedAt;
  }

  /** Returns when the latest datagram of any use came. */
  public long activeAt() {
    return activeAt;
  }

  long datagrams() {
    return datagrams;
  }

  boolean isKnown() {
    return datagrams >= FEW;
  }

  /** Returns the mean time between packets. */
  long meanInterval() {
    return (activeAt - startedAt) / Math.max(1, sequences - 1);
  }

  /** Returns a silence that is unusual for this stream, and no shorter than {@code least}. */
  public long pause(long least) {
    return Math.max(least, 4 * longest.value());
  }

  /** Returns a silence that not even a burst of losses explains, likewise. */
  public long silence(long least) {
    return Math.max(least, 16 * longest.value());
  }

  /** Tells whether the stream can have sent so many packets since it was last heard. */
  public boolean canHaveSent(long packets, long now) {
    long mean = meanInterval();
    return !isKnown()
        || mean == 0
        || packets <= 512 + 8 * ((now - activeAt + latestSilence) / mean);
  }
}
