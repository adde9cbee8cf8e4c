package io.github.alfec.core.field;

import io.github.alfec.core.gf256.Coefficients;

/**
 * A part of a code that is solved by itself: some sources, and the symbols computed from them.
 * Nobody changes the arrays.
 */
public final class SubCode {
  /** The sources, ascending. */
  public final int[] sources;

  /** The computed symbols. */
  public final int[] ids;

  /** One row for each id, one column for each source. */
  public final Coefficients matrix;

  /** Describes a part. */
  public SubCode(int[] sources, int[] ids, Coefficients matrix) {
    this.sources = sources;
    this.ids = ids;
    this.matrix = matrix;
  }

  /** Returns the number of sources and computed symbols. */
  public int size() {
    return sources.length + ids.length;
  }

  /** Returns the id of one of those, in a systematic code. The sources come first. */
  public int id(int index) {
    return index < sources.length ? sources[index] : ids[index - sources.length];
  }

  /** Tells whether every square part of the matrix is known to be invertible. */
  boolean isMds() {
    return matrix.code != null;
  }

  byte coefficient(int row, int column) {
    return matrix.cells[row * sources.length + column];
  }
}
