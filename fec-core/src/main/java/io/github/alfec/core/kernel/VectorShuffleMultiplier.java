package io.github.alfec.core.kernel;

import io.github.alfec.core.gf256.Coefficients;
import io.github.alfec.core.gf256.FftPlan;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Multiplies by byte shuffles: directly, or by the FFT where that is cheaper. */
final class VectorShuffleMultiplier implements Multiplier {
  /** The inputs of a direct product are read for every four rows, and should stay in the cache. */
  private static final int STRIP_BYTES = 256 << 10;

  private final VectorStore store;
  private byte[][] arrays = new byte[0][];
  private int[] offsets = new int[0];

  VectorShuffleMultiplier(VectorStore store) {
    this.store = store;
  }

  @Override
  public void multiply(byte[] cells, int rows, int columns, int[] inputs, int[] outputs) {
    locate(inputs, columns, outputs, rows);
    direct(cells, rows, columns, arrays, offsets, VectorWidths.roundUp(store.symbolSize));
  }

  @Override
  public double cost(int rows, int columns) {
    return FftPlan.directCost(rows, columns);
  }

  @Override
  public Product prepare(Coefficients matrix) {
    FftPlan plan = store.symbolSize < 4 * VectorWidths.LANES ? null : FftPlan.of(matrix);
    return new Prepared(matrix, plan);
  }

  private final class Prepared implements Product {
    private final Coefficients matrix;
    private final @Nullable VectorFft fft;
    private final double cost;

    Prepared(Coefficients matrix, @Nullable FftPlan plan) {
      this.matrix = matrix;
      long scratch = Multiplier.scratchBytes(matrix, store.symbolSize);
      fft = plan == null ? null : new VectorFft(plan, store, scratch);
      cost = plan == null ? FftPlan.directCost(matrix.rows, matrix.columns) : plan.cost;
    }

    @Override
    public double cost() {
      return cost;
    }

    @Override
    public void apply(int[] inputs, int[] outputs, int length) {
      // This may move the slab, so it comes before any address is taken.
      store.scratch(fft == null ? 0 : fft.scratchBytes());
      locate(inputs, matrix.columns, outputs, matrix.rows);
      applyInPlace(arrays, offsets, VectorWidths.roundUp(length));
    }

    @Override
    public int applyInPlace(byte[][] symbols, int[] starts, int length) {
      int whole = length & -VectorWidths.LANES;
      if (fft == null) {
        direct(matrix.cells, matrix.rows, matrix.columns, symbols, starts, whole);
      } else {
        fft.multiply(symbols, starts, whole);
      }
      return whole;
    }
  }

  private static void direct(
      byte[] cells, int rows, int columns, byte[][] arrays, int[] offsets, int length) {
    int strip = Math.max(256, STRIP_BYTES / Math.max(1, columns) & -256);
    for (int at = 0, end; at < length; at = end) {
      end = at + Math.min(strip, length - at);
      VectorShuffleRows.multiply(cells, rows, columns, arrays, offsets, 0, columns, at, end);
    }
  }

  private void locate(int[] inputs, int columns, int[] outputs, int rows) {
    if (arrays.length < columns + rows) {
      arrays = new byte[columns + rows][];
      offsets = new int[columns + rows];
    }
    Arrays.fill(arrays, store.slab());
    for (int i = 0; i < columns + rows; i++) {
      offsets[i] = store.at(i < columns ? inputs[i] : outputs[i - columns]);
    }
  }
}
