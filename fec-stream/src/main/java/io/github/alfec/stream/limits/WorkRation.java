package io.github.alfec.stream.limits;

import io.github.alfec.Codec;

/**
 * Bounds the work that datagrams can cause, in the steps of {@link Codec.Cost}. A stream earns
 * steps with its traffic, and all share a reserve that refills with time.
 */
public final class WorkRation {
  /** Some tens of microseconds. */
  private static final long STEPS_PER_DATAGRAM = 20_000;

  /** A few percent of a core. */
  private static final double STEPS_PER_NANOSECOND = 0.01;

  private final long maxSteps;
  private double reserve;
  private long refilledAt;
  private long now;

  /** One stream's earnings. */
  public final class Share {
    private long earned;

    private Share() {}

    /** Notes a sound datagram. */
    public void earn() {
      earned = Math.min(maxSteps, earned + STEPS_PER_DATAGRAM);
    }

    /** Pays from the earnings, or else from the reserve; tells whether the work may be done. */
    public boolean pay(long steps) {
      if (steps <= earned) {
        earned -= steps;
        return true;
      }
      reserve =
          Math.min(2.0 * maxSteps, reserve + STEPS_PER_NANOSECOND * Math.max(0, now - refilledAt));
      refilledAt = now;
      if (steps > reserve) {
        return false;
      }
      reserve -= steps;
      return true;
    }
  }

  /** Starts with enough for two of the costliest codes. */
  WorkRation(long maxSteps) {
    this.maxSteps = maxSteps;
    reserve = 2.0 * maxSteps;
  }

  /** Returns a share that has earned nothing. */
  public Share newShare() {
    return new Share();
  }

  /** Takes the caller's time. */
  void setTime(long nanos) {
    now = nanos;
  }
}
