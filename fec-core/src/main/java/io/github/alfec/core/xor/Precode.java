package io.github.alfec.core.xor;

/**
 * The definition of a systematic code whose symbols, sources included, are sparse sums of
 * intermediate symbols. Those are its variables, and constraints tie them together, so that the k
 * sources determine them. Each sparse row has at least two variables. Immutable.
 */
public interface Precode {
  /** Returns the first of the variables that are in so many rows that peeling never tries them. */
  int firstInactive();

  /** Returns sets of variables whose XOR is zero. Nobody changes them. */
  int[][] constraints();

  /** Returns the constraints over GF(256), which also tell the number of variables. */
  DenseRows denseRows();

  /** Adds to an empty row the distinct variables whose XOR is a symbol. */
  void symbol(int id, Row row);
}
