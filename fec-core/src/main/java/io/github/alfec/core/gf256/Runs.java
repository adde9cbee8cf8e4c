package io.github.alfec.core.gf256;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Reed-Solomon matrix whose points are the symbols' ids, cut into aligned runs of 2^m ids. Each
 * run is a coset of the subspace 0 to 2^m - 1, so where two runs meet, a weight depends only on the
 * XOR of the two ids, once the scales that vary within a run are taken out. {@link Karatsuba} and
 * {@link FftPlan} both rest on that.
 */
public final class Runs {
  /** The ids in a run. */
  public final int size;

  /** The sources. */
  public final int k;

  /** The id after the last output. */
  public final int end;

  private final ReedSolomon code;

  private Runs(Coefficients matrix, ReedSolomon code, int size) {
    this.code = code;
    this.size = size;
    k = matrix.columns;
    end = k + matrix.rows;
  }

  /** Cuts a matrix, if it has that structure. */
  static @Nullable Runs of(Coefficients matrix, int size) {
    ReedSolomon code = matrix.code;
    return code != null && matrix.rows > 1 && size < 2 * matrix.columns && code.hasPointsInOrder()
        ? new Runs(matrix, code, size)
        : null;
  }

  /** Returns how many runs have a source. */
  public int sourceRuns() {
    return (k + size - 1) / size;
  }

  /** Returns the first id of the first run with an output. It may have sources too. */
  public int outputBase() {
    return k & -size;
  }

  /** Returns how many runs have an output. */
  public int outputRuns() {
    return (end - outputBase() + size - 1) / size;
  }

  /** Returns what a source must be multiplied by beforehand, or an output afterwards. */
  public int ownScale(int id) {
    int first = id & -size;
    return Gf256.divide(code.scale(id), code.scale(id < k ? first : Math.max(k, first)));
  }

  /** Tells whether four ids are all sources or all outputs, and need no scale of their own. */
  public boolean isPlain(int first) {
    return first + 4 <= (first < k ? k : end)
        && IntStream.range(first, first + 4).allMatch(id -> ownScale(id) == 1);
  }

  /** Returns how many ids have a scale of their own other than 1. */
  int scaledCount() {
    return (int) IntStream.range(0, end).filter(id -> ownScale(id) != 1).count();
  }

  /** Returns the scale that is left where the runs with these first ids meet. */
  int commonScale(int outputs, int sources) {
    return Gf256.multiply(code.scale(Math.max(k, outputs)), code.scale(sources));
  }
}
