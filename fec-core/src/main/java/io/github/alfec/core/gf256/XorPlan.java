package io.github.alfec.core.gf256;

import org.jspecify.annotations.Nullable;

/** The cheapest way to multiply by one matrix with XOR alone. Its program is made on first use. */
public final class XorPlan {
  private static final int LONGEST_RUN = 128;

  private final Coefficients matrix;
  private final XorCosts costs;
  private final @Nullable Karatsuba karatsuba;
  private final double cost;
  private @Nullable XorProgram program;

  /** Chooses among the plain table method and Karatsuba's for each size of run. */
  public XorPlan(Coefficients matrix, XorCosts costs, int maxTemporaries) {
    this.matrix = matrix;
    this.costs = costs;
    double least = new TableMethod(new XorProgram(), costs).cost(matrix.rows, matrix.columns);
    Karatsuba best = null;
    for (int size = 2; size <= LONGEST_RUN; size *= 2) {
      Runs runs = Runs.of(matrix, size);
      Karatsuba next = runs == null ? null : new Karatsuba(runs, costs, maxTemporaries);
      if (next != null && next.temporaries() <= maxTemporaries && next.cost() < least) {
        best = next;
        least = next.cost();
      }
    }
    karatsuba = best;
    cost = least;
  }

  /** Returns what a run of the program costs, in additions. */
  public double cost() {
    return cost;
  }

  /** Returns the program. */
  public XorProgram program() {
    if (program == null && karatsuba != null) {
      program = karatsuba.plan();
    } else if (program == null) {
      program = new XorProgram();
      new TableMethod(program, costs).plan(matrix.cells, 0, matrix.rows, matrix.columns);
    }
    return program;
  }
}
