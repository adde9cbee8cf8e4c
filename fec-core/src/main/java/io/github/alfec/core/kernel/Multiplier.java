package io.github.alfec.core.kernel;

import io.github.alfec.core.gf256.Coefficients;

/** Multiplies the symbols of one store by matrices over GF(256). No output may be an input. */
public interface Multiplier {
  /**
   * Overwrites output r with the sum of {@code cells[r * columns + c]} times input c. This is for a
   * matrix that is used once, and has at most 4096 columns.
   */
  void multiply(byte[] cells, int rows, int columns, int[] inputs, int[] outputs);

  /** Estimates the time of {@link #multiply}, in a unit of this multiplier's own. */
  double cost(int rows, int columns);

  /** Chooses the method for a matrix of at most 255 rows and columns that is used many times. */
  Product prepare(Coefficients matrix);

  /** A multiplication by one matrix. */
  interface Product {
    /** Estimates its time for whole symbols, as {@link Multiplier#cost} does. */
    double cost();

    /** Overwrites the outputs, in at least so many of their first bytes. */
    void apply(int[] inputs, int[] outputs, int length);

    /**
     * Does the same outside the store, as far as it can do so without copies.
     *
     * @param arrays the inputs and then the outputs, which start at {@code offsets}
     * @return how many of the bytes it has done
     */
    default int applyInPlace(byte[][] arrays, int[] offsets, int length) {
      return 0;
    }
  }

  /**
   * Returns the memory that a product may work in. With a decoder's symbols at the heaviest loss,
   * it makes about two blocks and 128 symbols, which is what receivers allow for. The plans of its
   * products come on top.
   */
  static long scratchBytes(Coefficients matrix, int symbolSize) {
    int k = matrix.columns;
    int lost = Math.min(k, matrix.code == null ? matrix.rows : matrix.code.repairCount());
    int symbols = k + 112 - lost - (k + lost) / 8;
    return Math.max(32 << 10, (long) symbols * symbolSize);
  }
}
