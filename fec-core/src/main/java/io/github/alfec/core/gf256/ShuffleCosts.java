package io.github.alfec.core.gf256;

/**
 * What the loops that multiply by byte shuffles cost, in about nanoseconds. The figures are fitted
 * to one CPU with JDK 17 and 25, and only their ratios matter.
 *
 * @param vectors the length of a symbol
 */
public record ShuffleCosts(int vectors) {
  /**
   * Returns the cost of a direct product, in tiles of three inputs by four outputs or by two. One
   * output counts as two.
   */
  public double direct(int rows, int columns) {
    int tall = (rows + 1) / 4;
    double rest = rows > 4 * tall ? 12 + 2.6 * vectors : 0;
    int groups = (columns + 2) / 3;
    return groups * (tall * (26 + 5.0 * vectors) + rest);
  }

  /** Returns the costs for so many symbols end to end. */
  ShuffleCosts joined(int symbols) {
    return new ShuffleCosts(symbols * vectors);
  }

  /** Returns the cost of one pass of the FFT over four symbols. */
  double pass() {
    return 5.1 * vectors;
  }

  /** Returns the cost of multiplying one symbol by a constant. */
  double scaling() {
    return 2.5 + 1.1 * vectors;
  }
}
