package io.github.alfec.core.xor;

import java.util.Arrays;

/**
 * Gaussian elimination over GF(2) of a {@link Triangulation}'s dense equations, whose columns are
 * the inactive variables. It keeps both triangles, so that the steps can be replayed on payloads.
 */
final class Elimination {
  final Triangulation triangulation;

  /** For each independent row, in order: its index among the dense equations, and its column. */
  final Row basis = new Row();

  final Row basisColumns = new Row();

  private final Row freeColumns = new Row();
  private final long[] bits;
  private long[] upper = new long[0];
  private long[] lower = new long[0];
  private long[] assignment = new long[0];
  private int words;
  private int lowerWords;

  Elimination(Peeler peeler, int firstInactive) {
    triangulation = new Triangulation(peeler, firstInactive);
    bits = new long[peeler.knownAt.length];
  }

  /** Returns how many more independent equations the block needs. */
  int deficit() {
    return freeColumns.size;
  }

  /** Returns the variable of one of the free columns. */
  int freeVariable(int index) {
    return triangulation.inactive.items[freeColumns.items[index]];
  }

  void run() {
    triangulation.run();
    reduce();
  }

  /** Eliminates, after the triangulation has run. */
  void reduce() {
    int rows = triangulation.dense.size;
    int columns = triangulation.inactive.size;
    words = (columns + 63) / 64;
    lowerWords = (Math.min(rows, columns) + 63) / 64;
    upper = atLeast(upper, (long) rows * words);
    lower = atLeast(lower, (long) Math.min(rows, columns) * lowerWords);
    assignment = atLeast(assignment, columns);
    for (int word = 0; rows > 0 && word < words; word++) {
      fillColumns(word);
    }
    basis.clear();
    basisColumns.clear();
    for (int r = 0; r < rows && basis.size < columns; r++) {
      reduce(r);
    }
    listFreeColumns(columns);
  }

  /** Works 64 columns at a time, so that it needs one word for each variable and not a matrix. */
  private void fillColumns(int word) {
    Row inactive = triangulation.inactive;
    Arrays.fill(bits, 0);
    for (int c = 64 * word; c < Math.min(inactive.size, 64 * word + 64); c++) {
      bits[inactive.items[c]] = 1L << c;
    }
    triangulation.substitute(bits);
    for (int r = 0; r < triangulation.dense.size; r++) {
      upper[r * words + word] = triangulation.evaluate(triangulation.dense.items[r], bits);
    }
  }

  private void reduce(int r) {
    int row = r * words;
    int steps = basis.size * lowerWords;
    Arrays.fill(lower, steps, steps + lowerWords, 0);
    for (int b = 0; b < basis.size; b++) {
      int column = basisColumns.items[b];
      if ((upper[row + (column >> 6)] & (1L << column)) != 0) {
        int other = basis.items[b] * words;
        for (int w = column >> 6; w < words; w++) {
          upper[row + w] ^= upper[other + w];
        }
        lower[steps + (b >> 6)] |= 1L << b;
      }
    }
    for (int w = 0; w < words; w++) {
      if (upper[row + w] != 0) {
        basis.add(r);
        basisColumns.add(64 * w + Long.numberOfTrailingZeros(upper[row + w]));
        return;
      }
    }
  }

  private void listFreeColumns(int columns) {
    Arrays.fill(assignment, 0, columns, 0);
    for (int b = 0; b < basis.size; b++) {
      assignment[basisColumns.items[b]] = 1;
    }
    freeColumns.clear();
    for (int c = 0; c < columns; c++) {
      if (assignment[c] == 0) {
        freeColumns.add(c);
      }
    }
  }

  /** Lists the earlier basis rows that were added to basis row b. */
  void steps(int b, Row out) {
    listBits(lower, b * lowerWords, lowerWords, out);
  }

  /** Lists the columns of basis row b: first its own, then free ones and those of later rows. */
  void columns(int b, Row out) {
    listBits(upper, basis.items[b] * words, words, out);
  }

  /**
   * Computes 64 vectors of a basis of the null space, numbered from {@code 64 * word}: the ways in
   * which the variables could change without any equation noticing.
   *
   * @return one word for each variable, valid until the next call
   */
  long[] nullVectors(int word) {
    Row inactive = triangulation.inactive;
    Arrays.fill(assignment, 0, inactive.size, 0);
    for (int f = 64 * word; f < Math.min(freeColumns.size, 64 * word + 64); f++) {
      assignment[freeColumns.items[f]] = 1L << f;
    }
    for (int b = basis.size - 1; b >= 0; b--) {
      long sum = 0;
      for (int w = 0; w < words; w++) {
        for (long set = upper[basis.items[b] * words + w]; set != 0; set &= set - 1) {
          sum ^= assignment[64 * w + Long.numberOfTrailingZeros(set)];
        }
      }
      assignment[basisColumns.items[b]] = sum;
    }
    Arrays.fill(bits, 0);
    for (int c = 0; c < inactive.size; c++) {
      bits[inactive.items[c]] = assignment[c];
    }
    triangulation.substitute(bits);
    return bits;
  }

  private static void listBits(long[] matrix, int from, int count, Row out) {
    out.clear();
    for (int w = 0; w < count; w++) {
      for (long set = matrix[from + w]; set != 0; set &= set - 1) {
        out.add(64 * w + Long.numberOfTrailingZeros(set));
      }
    }
  }

  /** Returns an array of at least the given length, with room to spare so that growth is rare. */
  static long[] atLeast(long[] array, long length) {
    return array.length >= length
        ? array
        : new long[Math.toIntExact(length + Math.min(length, 1 << 16))];
  }
}
