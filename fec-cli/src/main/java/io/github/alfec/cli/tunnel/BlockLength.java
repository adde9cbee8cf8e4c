package io.github.alfec.cli.tunnel;

import java.time.Duration;

/**
 * Follows how many packets come within the maximum delay, so that a code can be made for so many.
 */
final class BlockLength {
  /** Few lengths, so that the peer can reuse its decoders. */
  private static final int[] LENGTHS = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96};

  private final long maxDelay;
  private int length = 4;
  private long openedAt;
  private int open;

  /** Since the last update: the packets, and the sum over them of their block's length. */
  private long packets;

  private long weighted;

  BlockLength(Duration maxDelay) {
    this.maxDelay = maxDelay.toNanos();
  }

  int length() {
    return length;
  }

  /** Notes a packet, and tells whether a burst has made the length grow at once. */
  boolean add(long now) {
    if (open == 0 || now - openedAt >= maxDelay) {
      openedAt = now;
      open = 0;
    }
    packets++;
    weighted += 2L * open++ + 1;
    int before = length;
    length = open > 2 * length ? atLeast(open) : length;
    return length != before;
  }

  /** Takes the length of the block that a packet has lately been in. */
  void update() {
    length = packets == 0 ? length : atLeast((double) weighted / packets);
    packets = 0;
    weighted = 0;
  }

  private static int atLeast(double packets) {
    for (int length : LENGTHS) {
      if (length >= packets) {
        return length;
      }
    }
    return LENGTHS[LENGTHS.length - 1];
  }
}
