package io.github.alfec.core.xor;

import io.github.alfec.core.gf256.Gf256;

/**
 * Up to 16 constraints over GF(256) that are dense, yet cheap to apply. A running sum is doubled at
 * each step and takes in the next variable, while there is one; then it is added to two rows. Each
 * row also has one of the last variables to itself, and sums to zero. Immutable.
 */
public final class DenseRows {
  final int count;
  final int variables;

  /** The two rows of each step; {@link #count} stands for none. */
  final byte[] taps;

  /** The coefficients of variable v, a byte for each row, in the words 2v and 2v + 1. */
  final long[] columns;

  /** Takes the rows of each step, two by two. */
  public DenseRows(int count, int variables, byte[] taps) {
    this.count = count;
    this.variables = variables;
    this.taps = taps;
    columns = new long[2 * variables];
    long[] column = new long[3];
    for (int step = taps.length / 2 - 1; step >= 0; step--) {
      column[0] = Gf256.twice(column[0]);
      column[1] = Gf256.twice(column[1]);
      for (int i = 2 * step; i < 2 * step + 2; i++) {
        column[taps[i] >> 3] ^= taps[i] == count ? 0 : 1L << (8 * taps[i]);
      }
      if (step < summed()) {
        System.arraycopy(column, 0, columns, 2 * step, 2);
      }
    }
    for (int row = 0; row < count; row++) {
      columns[2 * (summed() + row) + (row >> 3)] = 1L << (8 * row);
    }
  }

  /** Returns how many variables the running sum takes in. */
  int summed() {
    return variables - count;
  }

  /** Returns the product of a row vector, which starts at an index, with one of some columns. */
  int dot(byte[] weights, int from, long[] matrix, int column) {
    int sum = 0;
    for (int row = 0; row < count; row++) {
      int cell = (int) (matrix[2 * column + (row >> 3)] >>> (8 * row)) & 0xff;
      sum ^= Gf256.multiply(weights[from + row] & 0xff, cell);
    }
    return sum;
  }
}
