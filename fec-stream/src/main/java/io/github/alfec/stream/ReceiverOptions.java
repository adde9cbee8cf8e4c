package io.github.alfec.stream;

import io.github.alfec.Codec;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The settings and limits of a {@link Receiver}. Immutable. */
public final class ReceiverOptions {
  private static final Duration CENTURY = Duration.ofDays(36_525);

  /**
   * What a receiver checks before it allocates or builds. What goes beyond is counted as refused.
   */
  public enum Limit {
    /** The k of a code; 10,000 by default. */
    SOURCES,
    /** The symbol ids of a stream's block; 65,535 by default. */
    SYMBOLS,
    /** The bytes of a symbol; 65,535 by default. */
    SYMBOL_SIZE,
    /** Blocks being repaired at once, in each stream; 4096 by default. */
    OPEN_BLOCKS,
    /** Streams (SSRCs, or runs of a sender) followed at once, by each receiver; 1024 by default. */
    STREAMS,
    /** Bytes held; by default a quarter of the heap, and at most 256 MiB. */
    BYTES,
    /** The {@link Codec.Cost#steps} of building one code; 200 million by default. */
    BUILD_STEPS
  }

  private final boolean inOrder;
  private final @Nullable Duration maxWait;
  private final long[] limits;

  private ReceiverOptions(boolean inOrder, @Nullable Duration maxWait, long[] limits) {
    this.inOrder = inOrder;
    this.maxWait = maxWait;
    this.limits = limits;
  }

  /**
   * Returns the defaults.
   *
   * @return delivery on arrival, waits that follow the stream, and each {@link Limit}'s default
   */
  public static ReceiverOptions defaults() {
    long bytes = Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 4);
    return new ReceiverOptions(
        false, null, new long[] {10_000, 65_535, 65_535, 4096, 1024, bytes, 200_000_000});
  }

  /**
   * Chooses between delivery on arrival and in sending order. {@code ts} always delivers in order.
   *
   * @param ordered whether packets wait behind a gap until it is filled or given up
   * @return the changed options
   */
  public ReceiverOptions withInOrder(boolean ordered) {
    return new ReceiverOptions(ordered, maxWait, limits);
  }

  /**
   * Sets exactly how long a packet may be missing before it is given up. It should exceed the time
   * that a block takes to send.
   *
   * <p>Without it the wait follows the stream. No gap is given up while repair for it is still to
   * be expected. In order, it is given up as soon as that repair is overdue, allowing for the
   * reordering seen; on arrival, after two seconds at the earliest.
   *
   * @param wait not negative
   * @return the changed options
   */
  public ReceiverOptions withMaxWait(Duration wait) {
    return new ReceiverOptions(inOrder, checked("maxWait", wait), limits);
  }

  /**
   * Sets a limit.
   *
   * @param limit which
   * @param value at least 1
   * @return the changed options
   */
  public ReceiverOptions withLimit(Limit limit, long value) {
    if (value < 1) {
      throw new IllegalArgumentException(
          "the limit on " + limit + " is " + value + "; it must be at least 1");
    }
    long[] changed = limits.clone();
    changed[limit.ordinal()] = Math.min(value, Long.MAX_VALUE / 8);
    return new ReceiverOptions(inOrder, maxWait, changed);
  }

  /**
   * Tells the order of delivery.
   *
   * @return whether packets are delivered in sending order
   */
  public boolean inOrder() {
    return inOrder;
  }

  /**
   * Returns the maximum wait.
   *
   * @return at most a century; if none is set, the two seconds for which a stream that has fallen
   *     silent is waited for
   */
  public Duration maxWait() {
    return maxWait != null ? maxWait : Duration.ofSeconds(2);
  }

  /**
   * Tells whether the wait is fixed.
   *
   * @return whether {@link #withMaxWait} was used
   */
  public boolean hasMaxWait() {
    return maxWait != null;
  }

  /**
   * Returns a limit.
   *
   * @param limit which
   * @return its value
   */
  public long limit(Limit limit) {
    return limits[limit.ordinal()];
  }

  /** Refuses a negative time, and caps one so that its nanoseconds fit a long. */
  static Duration checked(String name, Duration time) {
    if (time.isNegative()) {
      throw new IllegalArgumentException(name + " is " + time + "; it must not be negative");
    }
    return time.compareTo(CENTURY) > 0 ? CENTURY : time;
  }
}
