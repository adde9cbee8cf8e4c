package io.github.alfec.stream;

import java.time.Duration;
import java.util.OptionalDouble;

/** The settings of a {@link Sender}. Immutable. */
public final class SenderOptions {
  private static final double MAX_REDUNDANCY = 1000;

  private final Duration maxDelay;
  private final OptionalDouble redundancy;
  private final Duration repairSpread;

  private SenderOptions(Duration maxDelay, OptionalDouble redundancy, Duration repairSpread) {
    this.maxDelay = maxDelay;
    this.redundancy = redundancy;
    this.repairSpread = repairSpread;
  }

  /**
   * Returns the defaults.
   *
   * @return a maximum delay of one second, and all the code's repair symbols for each block, at
   *     once
   */
  public static SenderOptions defaults() {
    return new SenderOptions(Duration.ofSeconds(1), OptionalDouble.empty(), Duration.ZERO);
  }

  /**
   * Sets how long after its first packet a block is closed, however short. Keep it below two
   * seconds, or below the receiver's maximum wait if that is set. {@code cop3} counts from the last
   * packet, so that a slow stream keeps its matrix.
   *
   * @param delay not negative
   * @return the changed options
   */
  public SenderOptions withMaxDelay(Duration delay) {
    return new SenderOptions(ReceiverOptions.checked("maxDelay", delay), redundancy, repairSpread);
  }

  /**
   * Gives each block repair in proportion to its packets: one of p packets gets ceil(share × p)
   * repair symbols, and at most the code's n - k. With a systematic code they cover all its
   * packets. Set it wherever blocks close short, since otherwise each gets all the code's repair
   * symbols.
   *
   * @param share from 0 to 1000; 0.2 is one repair symbol for five packets
   * @return the changed options
   */
  public SenderOptions withRedundancy(double share) {
    if (!(share >= 0 && share <= MAX_REDUNDANCY)) {
      throw new IllegalArgumentException(
          "redundancy is " + share + "; it must be from 0 to 1000, where 0.2 means 20%");
    }
    return new SenderOptions(maxDelay, OptionalDouble.of(share), repairSpread);
  }

  /**
   * Spreads each block's repair evenly over a time after the block closes, so that one fade cannot
   * take both a packet and its repair. The repair then leaves by {@link Sender#tick}: keep calling
   * that, also after the last flush, until nothing is waiting.
   *
   * @param spread not negative; the last repair symbol leaves this long after the block closed
   * @return the changed options
   */
  public SenderOptions withRepairSpread(Duration spread) {
    return new SenderOptions(maxDelay, redundancy, ReceiverOptions.checked("repairSpread", spread));
  }

  /**
   * Returns the redundancy.
   *
   * @return repair symbols for each packet, if that is set
   */
  public OptionalDouble redundancy() {
    return redundancy;
  }

  /**
   * Returns the spread of repair.
   *
   * @return at most a century
   */
  public Duration repairSpread() {
    return repairSpread;
  }

  /**
   * Returns the maximum delay.
   *
   * @return at most a century
   */
  public Duration maxDelay() {
    return maxDelay;
  }
}
