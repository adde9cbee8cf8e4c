package io.github.alfec.stream.receive;

/**
 * The largest of some recent times. One outlier raises it only a little, a lasting rise is followed
 * within a few samples, and a peak is forgotten after two periods.
 */
final class RecentPeak {
  private static final long PERIOD_NANOS = 15_000_000_000L;

  /** A period is also this many datagrams long, so that a slow stream learns anything at all. */
  private static final int PERIOD_DATAGRAMS = 200;

  private final long firstStep;
  private long current;
  private long previous;
  private long periodStart;
  private int datagrams;

  /**
   * A sample of up to {@code firstStep} is believed at once; beyond it, the peak at most triples.
   */
  RecentPeak(long firstStep) {
    this.firstStep = firstStep;
  }

  long value() {
    return Math.max(current, previous);
  }

  void add(long sample) {
    if (sample > current) {
      current = Math.min(sample, Math.max(firstStep, 3 * value()));
    }
  }

  /** Takes a sample at its full value. */
  void believe(long sample) {
    current = Math.max(current, sample);
  }

  /** Hears of a datagram. */
  void age(long now) {
    if (++datagrams >= PERIOD_DATAGRAMS && now - periodStart >= PERIOD_NANOS) {
      previous = current;
      current = 0;
      periodStart = now;
      datagrams = 0;
    }
  }
}
