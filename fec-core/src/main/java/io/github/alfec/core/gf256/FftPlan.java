package io.github.alfec.core.gf256;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The constants of a product over {@link Runs} by the additive FFT of Lin, Chung and Han's "Novel
 * Polynomial Basis and Its Application to Reed-Solomon Erasure Codes".
 *
 * <p>Let W vanish on the subspace of a run, and W' be the product of its other points than 0. The
 * run of sources at c adds P(x) · W' / W(x + c) to output x, where P interpolates the run. W(x + c)
 * is constant on each run of outputs. So each run of sources takes an inverse FFT, its coefficients
 * are added, with {@link #weights}, to those of each run of outputs, and that takes an FFT. Where a
 * run has both sources and outputs, W is zero, and that corner is multiplied directly.
 */
public final class FftPlan {
  private static final int LEVELS = 4;
  private static final byte[] TWIDDLES = new byte[LEVELS << 8];

  /** What any product by the FFT costs beyond its loops. */
  private static final int OVERHEAD = 50;

  static {
    for (int level = 0; level < LEVELS; level++) {
      int unit = vanishing(1 << level, 1 << level);
      for (int x = 0; x < 256; x++) {
        TWIDDLES[level << 8 | x] = (byte) Gf256.divide(vanishing(1 << level, x), unit);
      }
    }
  }

  /** The runs, of 4 or 16. */
  public final Runs runs;

  /** The sources in the run that has outputs too, by those outputs. */
  public final Coefficients corner;

  /** In the unit of {@link ShuffleCosts}. */
  public final double cost;

  /** The weights of each three runs of sources in all runs of outputs. */
  public final List<Coefficients> weights;

  private FftPlan(Coefficients matrix, Runs runs, ShuffleCosts costs) {
    this.runs = runs;
    int size = runs.size;
    weights =
        IntStream.iterate(0, run -> run < runs.sourceRuns(), run -> run + 3)
            .mapToObj(run -> weights(runs, run))
            .toList();
    int columns = runs.k - runs.outputBase();
    int rows = columns == 0 ? 0 : Math.min(matrix.rows, size - columns);
    byte[] cells = new byte[rows * columns];
    for (int r = 0; r < rows; r++) {
      System.arraycopy(matrix.cells, (r + 1) * runs.k - columns, cells, r * columns, columns);
    }
    corner = new Coefficients(rows, columns, cells);
    cost = cost(runs, costs) + costs.direct(rows, columns);
  }

  /** Returns the cheapest plan, unless multiplying directly is cheaper still. */
  public static @Nullable FftPlan of(Coefficients matrix, ShuffleCosts costs) {
    FftPlan best = null;
    for (int size = 4; size <= 1 << LEVELS; size *= 4) {
      Runs runs = Runs.of(matrix, size);
      FftPlan next = runs == null ? null : new FftPlan(matrix, runs, costs);
      double least = best == null ? costs.direct(matrix.rows, matrix.columns) : best.cost;
      best = next != null && next.cost < least ? next : best;
    }
    return best;
  }

  private static double cost(Runs runs, ShuffleCosts costs) {
    int fours = (runs.end + 3) / 4 + (runs.k % 4 == 0 ? 0 : 1);
    int longRuns = runs.size > 4 ? runs.sourceRuns() + runs.outputRuns() : 0;
    long scaled = IntStream.range(0, runs.end).filter(id -> !runs.isPlain(id & -4)).count();
    return OVERHEAD
        + fours * costs.pass()
        + longRuns * costs.joined(4).pass()
        + costs.joined(runs.size).direct(runs.outputRuns(), runs.sourceRuns())
        + (double) scaled * costs.scaling();
  }

  /** Returns the factor of the butterflies over 2^level ids, in the block that starts at an id. */
  public static int twiddle(int level, int id) {
    return TWIDDLES[level << 8 | id] & 0xff;
  }

  private static Coefficients weights(Runs runs, int firstRun) {
    int size = runs.size;
    int derivative = IntStream.range(1, size).reduce(1, Gf256::multiply);
    int columns = Math.min(3, runs.sourceRuns() - firstRun);
    byte[] cells = new byte[runs.outputRuns() * columns];
    for (int i = 0; i < cells.length; i++) {
      int source = (firstRun + i % columns) * size;
      int output = runs.outputBase() + i / columns * size;
      int scale = Gf256.multiply(derivative, runs.commonScale(output, source));
      cells[i] =
          (byte) (source == output ? 0 : Gf256.divide(scale, vanishing(size, source ^ output)));
    }
    return new Coefficients(runs.outputRuns(), columns, cells);
  }

  private static int vanishing(int size, int x) {
    int product = 1;
    for (int point = 0; point < size; point++) {
      product = Gf256.multiply(product, x ^ point);
    }
    return product;
  }
}
