package io.github.alfec.rlc;

import java.util.Arrays;

/** The coding coefficients of section 3.6 of RFC 8681. For one thread at a time. */
final class CodingCoefficients {
  /** The most symbols in an encoding window, by the 12 bits of NSS. */
  static final int MAX_WINDOW = 4095;

  /** The density threshold at which no coefficient is zero. */
  static final int DENSE = 15;

  private final boolean binary;
  private final TinyMt32 random = new TinyMt32();
  private byte[] drawn = new byte[0];

  /** Takes m, which is 1 or 8. */
  CodingCoefficients(int field) {
    binary = field == 1;
  }

  /** Tells whether the repair key plays no part, and so is sent as zero; section 5.1.3. */
  boolean ignoresKey(int density) {
    return binary && density == DENSE;
  }

  /** Returns an array that starts with so many coefficients, until the next call. */
  byte[] draw(char key, int density, int count) {
    if (drawn.length < count) {
      drawn = new byte[2 * count];
    }
    if (ignoresKey(density)) {
      Arrays.fill(drawn, 0, count, (byte) 1);
      return drawn;
    }
    random.seed(key);
    for (int i = 0; i < count; i++) {
      boolean included = density == DENSE || (random.next() & 0xf) <= density;
      drawn[i] = included ? nonZero() : 0;
    }
    return drawn;
  }

  private byte nonZero() {
    byte value = binary ? (byte) 1 : 0;
    while (value == 0) {
      value = (byte) random.next();
    }
    return value;
  }
}
