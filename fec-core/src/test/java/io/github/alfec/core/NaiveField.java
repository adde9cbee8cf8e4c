package io.github.alfec.core;

import io.github.alfec.core.gf256.Coefficients;

/** GF(256) by shifts and no tables of logarithms: the oracle for every fast method. */
public final class NaiveField {
  private static final byte[][] PRODUCTS = new byte[256][256];

  static {
    for (int a = 0; a < 256; a++) {
      for (int b = 0; b < 256; b++) {
        int product = 0;
        for (int bit = 7; bit >= 0; bit--) {
          product = product << 1 ^ (product >= 128 ? 0x11d : 0) ^ (b >> bit & 1) * a;
        }
        PRODUCTS[a][b] = (byte) product;
      }
    }
  }

  private NaiveField() {}

  /** Multiplies the first of some equally long symbols. */
  public static byte[][] product(Coefficients matrix, byte[][] symbols) {
    byte[][] outputs = new byte[matrix.rows][symbols[0].length];
    for (int r = 0; r < matrix.rows; r++) {
      for (int c = 0; c < matrix.columns; c++) {
        byte[] times = PRODUCTS[matrix.cells[r * matrix.columns + c] & 0xff];
        for (int i = 0; i < outputs[r].length; i++) {
          outputs[r][i] ^= times[symbols[c][i] & 0xff];
        }
      }
    }
    return outputs;
  }

  public static byte twice(byte value) {
    return PRODUCTS[2][value & 0xff];
  }
}
