package io.github.alfec.stream.schedule;

/**
 * Turns the caller's times, which may have any origin and may wrap, into times that start at 0 and
 * never go back.
 */
public final class Clock {
  private boolean started;
  private long origin;
  private long now;

  /** Takes the caller's time, and returns the new {@link #now}. */
  public long advance(long callers) {
    if (!started) {
      started = true;
      origin = callers;
    }
    now = Math.max(now, callers - origin);
    return now;
  }

  /** Returns the latest time. */
  public long now() {
    return now;
  }

  /** Returns the nanoseconds from the caller's time until one of this clock. */
  public long until(long due, long callers) {
    return Timers.until(due, Math.max(now, callers - origin));
  }
}
