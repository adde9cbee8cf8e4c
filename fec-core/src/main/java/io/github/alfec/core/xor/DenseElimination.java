package io.github.alfec.core.xor;

import io.github.alfec.core.gf256.Gf256;
import java.util.Arrays;

/**
 * Carries an {@link Elimination} on with the {@link DenseRows}. It rewrites them in terms of the
 * columns that the sparse rows left free, and solves for as many of those as they can give.
 */
final class DenseElimination {
  /** For each dense row: the free column that it solves, as an index among those; or none. */
  final int[] pivots;

  private final DenseRows rows;
  private final Peeler peeler;
  private final Elimination elimination;
  private final int count;

  /** As {@link DenseRows#columns}. A basis row's own column ends as that row's weights. */
  private final long[] columns;

  /** Row r of the reduced system is the sum of the dense rows with the weights in row r here. */
  private final byte[] combinations;

  private final byte[] vector;
  private final Row indexes = new Row();
  private int rank;

  DenseElimination(DenseRows rows, Peeler peeler, Elimination elimination) {
    this.rows = rows;
    this.peeler = peeler;
    this.elimination = elimination;
    count = rows.count;
    pivots = new int[count];
    columns = new long[rows.columns.length];
    combinations = new byte[count * count];
    vector = new byte[count];
  }

  int rank() {
    return rank;
  }

  void run() {
    System.arraycopy(rows.columns, 0, columns, 0, columns.length);
    substitutePivots();
    substituteBasis();
    Arrays.fill(pivots, Peeler.NONE);
    Arrays.fill(combinations, (byte) 0);
    for (int r = 0; r < count; r++) {
      combinations[r * count + r] = 1;
    }
    rank = 0;
    for (int free = 0; free < elimination.deficit() && rank < count; free++) {
      reduce(free);
    }
  }

  /** Returns the weight of a dense row in a reduced one. */
  byte weightOfDense(int reduced, int dense) {
    return combinations[reduced * count + dense];
  }

  /** Returns the weight in a reduced row of the basis row that solves a variable. */
  byte weightOfBasis(int reduced, int variable) {
    return (byte) rows.dot(combinations, reduced * count, columns, variable);
  }

  /**
   * Tells whether a sum of reduced rows has the given bits in 64 of the free columns.
   *
   * @param chosen a bit for each row in the sum
   */
  boolean matches(int chosen, int word, long bits) {
    if (chosen == 0) {
      return bits == 0;
    }
    Arrays.fill(vector, (byte) 0);
    for (int set = chosen; set != 0; set &= set - 1) {
      for (int i = 0, at = Integer.numberOfTrailingZeros(set) * count; i < count; i++) {
        vector[i] ^= combinations[at + i];
      }
    }
    for (int free = 64 * word; free < Math.min(elimination.deficit(), 64 * word + 64); free++) {
      if (rows.dot(vector, 0, columns, elimination.freeVariable(free)) != ((bits >>> free) & 1)) {
        return false;
      }
    }
    return true;
  }

  /** Last first, each pivot hands its coefficients to the other variables of its equation. */
  private void substitutePivots() {
    Triangulation order = elimination.triangulation;
    int[] variables = peeler.edgeVariable;
    long[] cells = columns;
    for (int i = order.pivots.size - 1; i >= 0; i--) {
      long low = cells[2 * order.pivots.items[i]];
      long high = cells[2 * order.pivots.items[i] + 1];
      int e = order.pivotEquations.items[i];
      for (int edge = peeler.start[e], end = peeler.start[e + 1]; edge < end; edge++) {
        cells[2 * variables[edge]] ^= low;
        cells[2 * variables[edge] + 1] ^= high;
      }
    }
  }

  private void substituteBasis() {
    int[] inactive = elimination.triangulation.inactive.items;
    for (int b = 0; b < elimination.basis.size; b++) {
      elimination.columns(b, indexes);
      int own = inactive[indexes.items[0]];
      for (int i = 1; i < indexes.size; i++) {
        columns[2 * inactive[indexes.items[i]]] ^= columns[2 * own];
        columns[2 * inactive[indexes.items[i]] + 1] ^= columns[2 * own + 1];
      }
    }
  }

  /** One step of Gauss-Jordan, if a row without a pivot has this column. */
  private void reduce(int free) {
    int pivot = Peeler.NONE;
    for (int r = 0; r < count; r++) {
      vector[r] = weightOfBasis(r, elimination.freeVariable(free));
      pivot = vector[r] != 0 && pivots[r] == Peeler.NONE ? r : pivot;
    }
    if (pivot == Peeler.NONE) {
      return;
    }
    pivots[pivot] = free;
    rank++;
    for (int i = 0; i < count; i++) {
      int cell = Gf256.divide(combinations[pivot * count + i] & 0xff, vector[pivot] & 0xff);
      for (int r = 0; r < count; r++) {
        combinations[r * count + i] ^= (byte) Gf256.multiply(cell, vector[r] & 0xff);
      }
      combinations[pivot * count + i] = (byte) cell;
    }
  }
}
