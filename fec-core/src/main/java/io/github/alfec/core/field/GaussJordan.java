package io.github.alfec.core.field;

import io.github.alfec.core.gf256.Gf256;
import java.util.Arrays;

/**
 * The GF(256) solver, on coefficients alone. It reduces some rows of a part, restricted to the
 * missing columns, and records each reduced row as a combination of the independent input rows.
 */
final class GaussJordan {
  /** Each reduced row: its missing columns, then its combination. */
  private byte[] cells = new byte[0];

  private int[] pivotColumn = new int[0];
  private int[] inputOf = new int[0];
  private int columns;
  private int width;
  private int rank;

  void run(SubCode part, int[] rows, int rowCount, int[] missing, int missingCount) {
    int most = Math.min(rowCount, missingCount);
    columns = missingCount;
    width = columns + most;
    if (pivotColumn.length < most || cells.length < most * width) {
      cells = new byte[2 * most * width];
      pivotColumn = new int[2 * most];
      inputOf = new int[2 * most];
    }
    rank = 0;
    for (int i = 0; i < rowCount && rank < most; i++) {
      int row = rank * width;
      for (int c = 0; c < columns; c++) {
        cells[row + c] = part.coefficient(rows[i], missing[c]);
      }
      Arrays.fill(cells, row + columns, row + width, (byte) 0);
      cells[row + columns + rank] = 1;
      if (reduceLastRow()) {
        inputOf[rank++] = i;
      }
    }
  }

  int rank() {
    return rank;
  }

  /** Returns which of the given rows became reduced row r. Ascending in r. */
  int input(int r) {
    return inputOf[r];
  }

  /** Returns the missing column that reduced row r starts with. */
  int column(int r) {
    return pivotColumn[r];
  }

  /** Tells whether reduced row r has no other unknown. */
  boolean solves(int r) {
    for (int c = 0; rank < columns && c < columns; c++) {
      if (c != pivotColumn[r] && cells[r * width + c] != 0) {
        return false;
      }
    }
    return true;
  }

  /** Copies the weights, one for each independent input, that give reduced row r. */
  void combination(int r, byte[] out, int at) {
    System.arraycopy(cells, r * width + columns, out, at, rank);
  }

  private boolean reduceLastRow() {
    int row = rank * width;
    for (int r = 0; r < rank; r++) {
      addMultiple(row, r * width, cells[row + pivotColumn[r]] & 0xff);
    }
    int pivot = 0;
    while (pivot < columns && cells[row + pivot] == 0) {
      pivot++;
    }
    if (pivot == columns) {
      return false;
    }
    // Adding (1/p + 1) times a row to itself divides it by p.
    addMultiple(row, row, Gf256.inverse(cells[row + pivot] & 0xff) ^ 1);
    pivotColumn[rank] = pivot;
    for (int r = 0; r < rank; r++) {
      addMultiple(r * width, row, cells[r * width + pivot] & 0xff);
    }
    return true;
  }

  private void addMultiple(int to, int from, int factor) {
    for (int c = 0, end = factor == 0 ? 0 : columns + rank + 1; c < end; c++) {
      cells[to + c] ^= (byte) Gf256.multiply(factor, cells[from + c] & 0xff);
    }
  }
}
