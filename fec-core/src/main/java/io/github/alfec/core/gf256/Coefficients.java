package io.github.alfec.core.gf256;

import org.jspecify.annotations.Nullable;

/** A matrix over GF(256), row by row. Nobody changes it. */
public final class Coefficients {
  /** The outputs of a product. */
  public final int rows;

  /** Its inputs. */
  public final int columns;

  /** There may be more rows here than count. */
  public final byte[] cells;

  /** The code whose first repair rows these are, if they are known to be. */
  public final @Nullable ReedSolomon code;

  /** Makes a matrix with no known structure. */
  public Coefficients(int rows, int columns, byte[] cells) {
    this(rows, columns, cells, null);
  }

  Coefficients(int rows, int columns, byte[] cells, @Nullable ReedSolomon code) {
    this.rows = rows;
    this.columns = columns;
    this.cells = cells;
    this.code = code;
  }

  /** Returns the first rows. */
  public Coefficients top(int count) {
    return new Coefficients(count, columns, cells, code);
  }
}
