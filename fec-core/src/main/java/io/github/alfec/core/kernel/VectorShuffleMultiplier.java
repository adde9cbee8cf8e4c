package io.github.alfec.core.kernel;

import io.github.alfec.core.gf256.Coefficients;
import io.github.alfec.core.gf256.FftPlan;
import io.github.alfec.core.gf256.ShuffleCosts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Multiplies by shuffles of 64 bytes: directly, or by the FFT where that is cheaper. */
final class VectorShuffleMultiplier implements Multiplier {
  /** The outputs of a direct product are read for every three inputs, and should stay in cache. */
  private static final int OUTPUT_BYTES = 16 << 10;

  /** On a shorter strip, loading a tile's tables would outweigh that. */
  private static final int MIN_STRIP = 2048;

  private final VectorStore store;
  private final ShuffleCosts costs;
  private final VectorShuffleRows tiles = new VectorShuffleRows();
  private int[] offsets = new int[0];

  VectorShuffleMultiplier(VectorStore store) {
    this.store = store;
    costs = new ShuffleCosts(VectorWidths.roundUp(store.symbolSize) / VectorWidths.LANES);
  }

  @Override
  public void multiply(byte[] cells, int rows, int columns, int[] inputs, int[] outputs) {
    locate(inputs, columns, outputs, rows);
    int length = VectorWidths.roundUp(store.symbolSize);
    direct(cells, rows, columns, store.slabs(columns + rows), offsets, length);
  }

  @Override
  public double cost(int rows, int columns) {
    return costs.direct(rows, columns);
  }

  @Override
  public Product prepare(Coefficients matrix) {
    return new Prepared(matrix, FftPlan.of(matrix, costs));
  }

  private final class Prepared implements Product {
    private final Coefficients matrix;
    private final @Nullable VectorFft fft;
    private final double cost;

    Prepared(Coefficients matrix, @Nullable FftPlan plan) {
      this.matrix = matrix;
      long scratch = Multiplier.scratchBytes(matrix, store.symbolSize);
      fft = plan == null ? null : new VectorFft(plan, store, tiles, scratch);
      cost = plan == null ? costs.direct(matrix.rows, matrix.columns) : plan.cost;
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
      applyInPlace(
          store.slabs(matrix.columns + matrix.rows), offsets, VectorWidths.roundUp(length));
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

  private void direct(
      byte[] cells, int rows, int columns, byte[][] arrays, int[] starts, int length) {
    for (int r = 0; columns == 0 && r < rows; r++) {
      Arrays.fill(arrays[r], starts[r], starts[r] + length, (byte) 0);
    }
    int strip = Math.max(MIN_STRIP, OUTPUT_BYTES / Math.max(1, rows) & -VectorWidths.LANES);
    for (int at = 0, bytes; at < length; at += bytes) {
      bytes = Math.min(strip, length - at);
      tiles.over(0, columns, at, bytes);
      tiles.multiply(cells, rows, columns, arrays, starts, false);
    }
  }

  private void locate(int[] inputs, int columns, int[] outputs, int rows) {
    if (offsets.length < columns + rows) {
      offsets = new int[columns + rows];
    }
    for (int c = 0; c < columns; c++) {
      offsets[c] = store.at(inputs[c]);
    }
    for (int r = 0; r < rows; r++) {
      offsets[columns + r] = store.at(outputs[r]);
    }
  }
}
