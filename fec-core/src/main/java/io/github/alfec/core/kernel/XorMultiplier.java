package io.github.alfec.core.kernel;

import io.github.alfec.core.gf256.Coefficients;
import io.github.alfec.core.gf256.TableMethod;
import io.github.alfec.core.gf256.XorCosts;
import io.github.alfec.core.gf256.XorPlan;
import io.github.alfec.core.gf256.XorProgram;

/** Multiplies by {@link XorProgram}s, which each kernel runs in its own way. */
final class XorMultiplier implements Multiplier {
  /** Bounds the program of a large matrix, which is taken some rows at a time. */
  private static final int MAX_CELLS = 1 << 14;

  private static final int MAX_ROWS = 256;
  private static final int MAX_TEMPORARIES = 1024;

  private final Machine machine;
  private final int symbolSize;
  private final XorProgram program = new XorProgram();
  private final TableMethod method;

  /** What runs a program, a tile of each symbol at a time. */
  interface Machine {
    XorCosts costs();

    /** Tells whether each input and output takes a temporary too. */
    default boolean copiesTiles() {
      return false;
    }

    /** Returns the bytes of a temporary. */
    int tile();

    /**
     * Returns the bytes of a symbol that are best left to a program, whose cost for a tile is
     * given. {@link #multiplyRest} takes the others.
     */
    int share(int rows, int columns, double cost, int length);

    /** Runs a program whose outputs are those from {@code top} on. */
    void run(XorProgram program, int[] inputs, int[] outputs, int top, int length);

    /** Multiplies a range of the bytes with no program. */
    void multiplyRest(
        byte[] cells, int rows, int columns, int[] inputs, int[] outputs, int from, int to);

    /** Returns the cost of that, in additions of a tile. */
    double restCost(int rows, int columns, int bytes);
  }

  XorMultiplier(Machine machine, int symbolSize) {
    this.machine = machine;
    this.symbolSize = symbolSize;
    method = new TableMethod(program, machine.costs());
  }

  @Override
  public void multiply(byte[] cells, int rows, int columns, int[] inputs, int[] outputs) {
    int share = machine.share(rows, columns, costOnce(rows, columns), symbolSize);
    int most = Math.min(MAX_ROWS, MAX_CELLS / Math.max(1, columns));
    for (int top = 0; top < rows && share > 0; top += most) {
      method.plan(cells, top, Math.min(most, rows - top), columns);
      machine.run(program, inputs, outputs, top, share);
    }
    if (share < symbolSize) {
      machine.multiplyRest(cells, rows, columns, inputs, outputs, share, symbolSize);
    }
  }

  @Override
  public double cost(int rows, int columns) {
    return total(rows, columns, costOnce(rows, columns));
  }

  /** A new program must be written, and the CPU has yet to learn its branches. */
  private double costOnce(int rows, int columns) {
    return method.cost(rows, columns) * (1.1 + 450.0 / symbolSize);
  }

  private double total(int rows, int columns, double cost) {
    int share = machine.share(rows, columns, cost, symbolSize);
    return cost * Math.ceil((double) share / machine.tile())
        + machine.restCost(rows, columns, symbolSize - share);
  }

  @Override
  public Product prepare(Coefficients matrix) {
    long temporaries =
        Multiplier.scratchBytes(matrix, symbolSize) / machine.tile()
            - (machine.copiesTiles() ? matrix.rows + matrix.columns : 0);
    XorPlan plan =
        new XorPlan(matrix, machine.costs(), (int) Math.min(MAX_TEMPORARIES, temporaries));
    int rows = matrix.rows;
    int columns = matrix.columns;
    return new Product() {
      @Override
      public double cost() {
        return total(rows, columns, plan.cost());
      }

      @Override
      public void apply(int[] inputs, int[] outputs, int length) {
        int share = machine.share(rows, columns, plan.cost(), length);
        if (share > 0) {
          machine.run(plan.program(), inputs, outputs, 0, share);
        }
        if (share < length) {
          machine.multiplyRest(matrix.cells, rows, columns, inputs, outputs, share, length);
        }
      }
    };
  }
}
