package io.github.alfec.core.kernel;

import io.github.alfec.core.gf256.Gf256;

/**
 * The tables for multiplying by shuffles of 64 bytes, which look up six bits at a time.
 *
 * <p>Three bytes x, y and z make four indexes: the low six bits of each, and one that holds their
 * top two bits, those of x lowest. Multiplication is linear, so a · x + b · y + c · z is the sum of
 * four lookups, where nibbles would take six. The table for the fourth is the sum of three here.
 */
final class ShuffleTables {
  /** The entries of a table, and so the bytes of a vector. */
  static final int SIZE = 64;

  /** Where a factor's tables for the top bits of x, y and z lie, after that for the low bits. */
  static final int X = SIZE;

  static final int Y = 2 * SIZE;
  static final int Z = 3 * SIZE;

  static final byte[] PRODUCTS = new byte[256 * 4 * SIZE];

  static {
    for (int factor = 0; factor < 256; factor++) {
      for (int index = 0; index < SIZE; index++) {
        int at = of(factor) + index;
        PRODUCTS[at] = (byte) Gf256.multiply(factor, index);
        PRODUCTS[at + X] = (byte) Gf256.multiply(factor, index << 6 & 0xc0);
        PRODUCTS[at + Y] = (byte) Gf256.multiply(factor, index << 4 & 0xc0);
        PRODUCTS[at + Z] = (byte) Gf256.multiply(factor, index << 2 & 0xc0);
      }
    }
  }

  private ShuffleTables() {}

  /** Returns where the tables of a factor start. Only its low byte counts. */
  static int of(int factor) {
    return (factor & 0xff) * 4 * SIZE;
  }
}
