package io.github.alfec.stream.limits;

import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;

/** One receiver's counters. A refusal is also counted by its limit, and the first is logged. */
public final class Tally {
  private static final int MAX_QUOTED = 200;

  private final long[] counts = new long[Receiver.Counter.values().length];
  private final long[] refusals = new long[ReceiverOptions.Limit.values().length];
  private final ReceiverOptions options;
  private final Warnings warnings;

  /** Starts at zero. */
  public Tally(ReceiverOptions options, Warnings warnings) {
    this.options = options;
    this.warnings = warnings;
  }

  /** Adds one to a counter. */
  public void count(Receiver.Counter counter) {
    counts[counter.ordinal()]++;
  }

  /** Adds to a counter. */
  public void add(Receiver.Counter counter, long amount) {
    counts[counter.ordinal()] += amount;
  }

  /** Reads a counter. */
  public long get(Receiver.Counter counter) {
    return counts[counter.ordinal()];
  }

  /** Returns how often a limit has refused something. */
  public long refusals(ReceiverOptions.Limit limit) {
    return refusals[limit.ordinal()];
  }

  /** Counts what a limit refused; {@code needed} would have been enough, or is 0 if unknown. */
  public void refuse(ReceiverOptions.Limit limit, long needed) {
    count(Receiver.Counter.REFUSED);
    refusals[limit.ordinal()]++;
    if (warnings.isFirst(limit)) {
      warnings.log(
          "a receiver is dropping data at its limit "
              + limit
              + " = "
              + options.limit(limit)
              + "; if the sender is trusted, raise it with ReceiverOptions.withLimit(Limit."
              + limit
              + ", "
              + (needed > options.limit(limit) ? needed : 2 * options.limit(limit))
              + ")");
    }
  }

  /** Counts what is refused for another reason, which may quote the network. */
  public void refuse(String what) {
    count(Receiver.Counter.REFUSED);
    if (warnings.isFirst(Tally.class)) {
      warnings.log(
          "a receiver is dropping "
              + what.substring(0, Math.min(MAX_QUOTED, what.length())).replaceAll("[^ -~]", "?"));
    }
  }
}
