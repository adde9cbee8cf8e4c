package io.github.alfec.core.xor;

import java.util.Arrays;

/**
 * Writes the {@link Schedule} of an eliminated system. It finds the solution in which every
 * variable that stays free is zero.
 *
 * <p>Going forward, the pivots are computed as if the inactive variables were zero, which leaves
 * equations in those alone. Going back, they are solved, and the pivots are computed again from
 * their sparse equations.
 */
final class Scheduler {
  private final PrecodeSystem system;
  private final Peeler peeler;
  private final Elimination elimination;
  private final Triangulation order;
  private final Schedule schedule;
  private final int constraints;

  /** The variables that have a value by now; and the pivots that are needed in the end. */
  private final boolean[] isSet;

  private final boolean[] needed;
  private final Row indexes = new Row();

  Scheduler(PrecodeSystem system) {
    this.system = system;
    peeler = system.peeler;
    elimination = system.elimination;
    order = elimination.triangulation;
    schedule = new Schedule(system.precode.denseRows());
    constraints = system.precode.constraints().length;
    isSet = new boolean[schedule.isPivot.length];
    needed = new boolean[isSet.length];
  }

  /** Returns a schedule for all variables, until the next call. */
  Schedule all() {
    Arrays.fill(needed, true);
    return write();
  }

  /** Returns one for the variables of some symbols. */
  Schedule only(Row ids) {
    Arrays.fill(needed, false);
    for (int i = 0; i < ids.size; i++) {
      Row row = system.rowOf(ids.items[i]);
      for (int j = 0; j < row.size; j++) {
        needed[row.items[j]] = true;
      }
    }
    for (int i = order.pivots.size - 1; i >= 0; i--) {
      int e = order.pivotEquations.items[i];
      if (needed[order.pivots.items[i]]) {
        for (int edge = peeler.start[e]; edge < peeler.start[e + 1]; edge++) {
          needed[peeler.edgeVariable[edge]] = true;
        }
      }
    }
    return write();
  }

  private Schedule write() {
    forward();
    multiply();
    backward();
    return schedule;
  }

  private void forward() {
    Row sums = schedule.forward;
    sums.clear();
    Arrays.fill(isSet, false);
    for (int i = 0; i < order.pivots.size; i++) {
      equation(sums, order.pivots.items[i], order.pivotEquations.items[i]);
      isSet[order.pivots.items[i]] = true;
    }
    System.arraycopy(isSet, 0, schedule.isPivot, 0, isSet.length);
    for (int b = 0; b < elimination.basis.size; b++) {
      int count = equation(sums, basisVariable(b), order.dense.items[elimination.basis.items[b]]);
      elimination.steps(b, indexes);
      for (int i = 0; i < indexes.size; i++) {
        sums.add(basisVariable(indexes.items[i]));
      }
      sums.items[count] += indexes.size;
    }
  }

  private void multiply() {
    DenseRows rows = schedule.rows;
    DenseElimination dense = system.dense;
    schedule.factors.clear();
    for (int r = 0; r < rows.count; r++) {
      schedule.factors.add(rows.variables + r);
    }
    for (int b = 0; b < elimination.basis.size; b++) {
      schedule.factors.add(basisVariable(b));
    }
    int columns = schedule.factors.size;
    if (schedule.matrix.length < rows.count * columns) {
      schedule.matrix = new byte[2 * rows.count * columns];
    }
    schedule.products.clear();
    for (int r = 0, at = 0; r < rows.count; r++) {
      if (dense.pivots[r] != Peeler.NONE) {
        schedule.products.add(elimination.freeVariable(dense.pivots[r]));
        for (int c = 0; c < columns; c++) {
          schedule.matrix[at++] =
              c < rows.count
                  ? dense.weightOfDense(r, c)
                  : dense.weightOfBasis(r, schedule.factors.items[c]);
        }
      }
    }
  }

  private void backward() {
    Row sums = schedule.backward;
    sums.clear();
    Arrays.fill(isSet, false);
    for (int i = 0; i < schedule.products.size; i++) {
      isSet[schedule.products.items[i]] = true;
    }
    for (int free = 0; free < elimination.deficit(); free++) {
      int v = elimination.freeVariable(free);
      if (!isSet[v] && needed[v]) {
        start(sums, v, Peeler.NONE);
      }
    }
    for (int b = elimination.basis.size - 1; b >= 0; b--) {
      int count = start(sums, basisVariable(b), Peeler.NONE);
      isSet[basisVariable(b)] = true;
      elimination.columns(b, indexes);
      for (int i = 0; i < indexes.size; i++) {
        int v = order.inactive.items[indexes.items[i]];
        if (isSet[v]) {
          sums.add(v);
          sums.items[count]++;
        }
      }
    }
    for (int i = 0; i < order.pivots.size; i++) {
      if (needed[order.pivots.items[i]]) {
        equation(sums, order.pivots.items[i], order.pivotEquations.items[i]);
        isSet[order.pivots.items[i]] = true;
      }
    }
  }

  /** The register of a basis row is the variable that it will give. */
  private int basisVariable(int b) {
    return order.inactive.items[elimination.basisColumns.items[b]];
  }

  /** Writes the sum of an equation's payload and its set variables; returns where its count is. */
  private int equation(Row sums, int target, int e) {
    int count = start(sums, target, e < constraints ? Peeler.NONE : e - constraints);
    int end = peeler.start[e + 1];
    int[] code = sums.reserve(end - peeler.start[e]);
    int size = sums.size;
    for (int edge = peeler.start[e]; edge < end; edge++) {
      int v = peeler.edgeVariable[edge];
      code[size] = v;
      size += isSet[v] ? 1 : 0;
    }
    code[count] = size - sums.size;
    sums.size = size;
    return count;
  }

  private static int start(Row sums, int target, int input) {
    sums.add(target);
    sums.add(input);
    sums.add(0);
    return sums.size - 1;
  }
}
