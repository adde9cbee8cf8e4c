package io.github.alfec.core.gf256;

/** Arithmetic on single coefficients, with the polynomial 0x11D and α = 2. */
public final class Gf256 {
  static final int ORDER = 255;

  /**
   * The logarithm of zero points past the powers, into zeros, so that a product needs no branch.
   */
  private static final int LOG_ZERO = 2 * ORDER;

  private static final byte[] EXP = new byte[2 * LOG_ZERO + 1];
  private static final short[] LOG = new short[256];

  static {
    LOG[0] = LOG_ZERO;
    for (int i = 0, x = 1; i < ORDER; i++) {
      EXP[i] = (byte) x;
      EXP[i + ORDER] = (byte) x;
      LOG[x] = (short) i;
      x = (x << 1) ^ (x >= 0x80 ? 0x11d : 0);
    }
  }

  private Gf256() {}

  /** Returns α to a non-negative power. */
  public static int alpha(int power) {
    return EXP[power % ORDER] & 0xff;
  }

  /** Returns the power of α that a is, for a other than zero. */
  static int log(int a) {
    return LOG[a];
  }

  /** Returns a / b, for b other than zero. */
  public static int divide(int a, int b) {
    return EXP[LOG[a] + ORDER - LOG[b]] & 0xff;
  }

  /** Returns a · b. */
  public static int multiply(int a, int b) {
    return EXP[LOG[a] + LOG[b]] & 0xff;
  }

  /** Doubles the eight field elements of a word at once. */
  public static long twice(long word) {
    long high = word & 0x8080808080808080L;
    return ((word ^ high) << 1) ^ ((high - (high >>> 7)) & 0x1d1d1d1d1d1d1d1dL);
  }

  /** Returns 1 / a, for a other than zero. */
  public static int inverse(int a) {
    return EXP[ORDER - LOG[a]] & 0xff;
  }
}
