package io.github.alfec.core.gf256;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The constants of a product over {@link Runs} by the additive FFT of Lin, Chung and Han's "Novel
 * Polynomial Basis and Its Application to Reed-Solomon Erasure Codes".
 *
 * <p>Let W vanish on the subspace of a run, and W' be the product of its other points than 0. The
 * run of sources at c adds P(x) · W' / W(x + c) to output x, where P interpolates the run. W(x + c)
 * is constant on each run of outputs. So each run of sources takes an inverse FFT, its coefficients
 * are added, with a {@link #weight}, to those of each run of outputs, and that takes an FFT. Where
 * a run has both sources and outputs, W is zero, and that corner is multiplied directly.
 */
public final class FftPlan {
  private static final int LEVELS = 4;
  private static final byte[] TWIDDLES = new byte[LEVELS << 8];

  /** Vector operations for four butterflies, and for a coefficient's weight in one or two runs. */
  private static final int FOUR = 40;

  private static final int ONE_WEIGHT = 9;
  private static final int TWO_WEIGHTS = 15;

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

  /** In vector operations, like {@link #directCost}. */
  public final double cost;

  private final byte[] weights;

  private FftPlan(Coefficients matrix, Runs runs) {
    this.runs = runs;
    int size = runs.size;
    int derivative = IntStream.range(1, size).reduce(1, Gf256::multiply);
    int outputs = runs.outputRuns();
    weights = new byte[runs.sourceRuns() * outputs];
    for (int i = 0; i < weights.length; i++) {
      int source = i / outputs * size;
      int output = runs.outputBase() + i % outputs * size;
      int scale = Gf256.multiply(derivative, runs.commonScale(output, source));
      weights[i] =
          (byte) (source == output ? 0 : Gf256.divide(scale, vanishing(size, source ^ output)));
    }
    int columns = runs.k - runs.outputBase();
    int rows = columns == 0 ? 0 : Math.min(matrix.rows, size - columns);
    byte[] cells = new byte[rows * columns];
    for (int r = 0; r < rows; r++) {
      System.arraycopy(matrix.cells, (r + 1) * runs.k - columns, cells, r * columns, columns);
    }
    corner = new Coefficients(rows, columns, cells);
    int passes = size == 4 ? 1 : 2;
    cost =
        (runs.sourceRuns() + outputs) * passes * size / 4.0 * FOUR
            + runs.sourceRuns() * size * (outputs / 2 * TWO_WEIGHTS + outputs % 2 * ONE_WEIGHT)
            + (runs.scaledCount() + rows) * ONE_WEIGHT
            + matrix.rows
            + directCost(rows, columns);
  }

  /** Returns the cheapest plan, unless multiplying directly is cheaper still. */
  public static @Nullable FftPlan of(Coefficients matrix) {
    FftPlan best = null;
    for (int size = 4; size <= 1 << LEVELS; size *= 4) {
      Runs runs = Runs.of(matrix, size);
      FftPlan next = runs == null ? null : new FftPlan(matrix, runs);
      double least = best == null ? directCost(matrix.rows, matrix.columns) : best.cost;
      best = next != null && next.cost < least ? next : best;
    }
    return best;
  }

  /** Returns the vector operations of a product by shuffles, four or two rows at a time. */
  public static double directCost(int rows, int columns) {
    return columns * ((rows + 1) / 4 * 22 + (rows % 4 == 1 || rows % 4 == 2 ? 13 : 0));
  }

  /** Returns the factor of the butterflies over 2^level ids, in the block that starts at an id. */
  public static int twiddle(int level, int id) {
    return TWIDDLES[level << 8 | id] & 0xff;
  }

  /** Returns the weight of a run of sources in a run of outputs, both counted from 0. */
  public int weight(int sourceRun, int outputRun) {
    return weights[sourceRun * runs.outputRuns() + outputRun] & 0xff;
  }

  private static int vanishing(int size, int x) {
    int product = 1;
    for (int point = 0; point < size; point++) {
      product = Gf256.multiply(product, x ^ point);
    }
    return product;
  }
}
