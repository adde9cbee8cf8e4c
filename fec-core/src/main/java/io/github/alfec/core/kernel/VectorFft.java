package io.github.alfec.core.kernel;

import io.github.alfec.core.gf256.Coefficients;
import io.github.alfec.core.gf256.FftPlan;
import io.github.alfec.core.gf256.Runs;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Carries out an {@link FftPlan}, a strip of each symbol at a time. Its scratch space holds the
 * coefficients of three runs of sources, which are one tile's inputs, and of all runs of outputs.
 */
final class VectorFft {
  private static final int MAX_STRIP = 2048;

  private final FftPlan plan;
  private final Runs runs;
  private final VectorStore store;
  private final VectorShuffleRows tiles;
  private final int longestStrip;
  private final int[] scales;

  /** For every four ids: whether a pass can take them where they are. */
  private final boolean[] asTheyAre;

  private final int[] runOffsets;
  private final int[] fourOffsets = new int[4];

  VectorFft(FftPlan plan, VectorStore store, VectorShuffleRows tiles, long scratchBytes) {
    this.plan = plan;
    this.store = store;
    this.tiles = tiles;
    runs = plan.runs;
    scales = IntStream.range(0, runs.end).map(runs::ownScale).toArray();
    asTheyAre = new boolean[(runs.end + 3) / 4];
    for (int i = 0; i < asTheyAre.length; i++) {
      asTheyAre[i] = runs.isPlain(4 * i);
    }
    runOffsets = new int[3 + runs.outputRuns()];
    long room = scratchBytes / ((long) runOffsets.length * runs.size);
    int useful = Math.min(MAX_STRIP, VectorWidths.roundUp(store.symbolSize));
    longestStrip = (int) Math.min(useful, room) & -VectorWidths.LANES;
  }

  /** Returns the scratch space that {@link #multiply} takes from the store. */
  int scratchBytes() {
    return runOffsets.length * runs.size * longestStrip;
  }

  /** Overwrites the outputs, which follow the inputs among the arrays. */
  void multiply(byte[][] arrays, int[] offsets, int length) {
    int scratch = store.scratch(scratchBytes());
    int strips = length / longestStrip + (length % longestStrip == 0 ? 0 : 1);
    for (int at = 0, strip; at < length; at += strip, strips--) {
      strip = VectorWidths.roundUp((length - at) / strips);
      for (int i = 0; i < runOffsets.length; i++) {
        runOffsets[i] = scratch + i * runs.size * strip;
      }
      for (int group = 0; group < plan.weights.size(); group++) {
        Coefficients weights = plan.weights.get(group);
        for (int c = 0; c < weights.columns; c++) {
          interpolate(arrays, offsets, at, strip, (3 * group + c) * runs.size, runOffsets[c]);
        }
        tiles.over(0, 3, 0, runs.size * strip);
        multiply(weights, store.slabs(runOffsets.length), runOffsets, group > 0);
      }
      for (int o = 0; o < runs.outputRuns(); o++) {
        evaluate(arrays, offsets, at, strip, runs.outputBase() + o * runs.size, runOffsets[3 + o]);
      }
      tiles.over(runs.outputBase(), runs.k, at, strip);
      multiply(plan.corner, arrays, offsets, true);
    }
  }

  private void multiply(Coefficients matrix, byte[][] arrays, int[] offsets, boolean add) {
    tiles.multiply(matrix.cells, matrix.rows, matrix.columns, arrays, offsets, add);
  }

  /** Takes the run of sources at {@code base} to its coefficients, at {@code to} in the slab. */
  private void interpolate(byte[][] arrays, int[] offsets, int at, int strip, int base, int to) {
    byte[] slab = store.slab();
    for (int first = base; first < base + runs.size; first += 4) {
      int place = to + (first - base) * strip;
      if (first >= runs.k) {
        Arrays.fill(slab, place, place + 4 * strip, (byte) 0);
      } else if (asTheyAre[first / 4]) {
        VectorButterflies.inverse(arrays, offsets, first, at, slab, place, strip, 0, first);
      } else {
        int count = Math.min(4, runs.k - first);
        for (int j = 0, id = first; j < count; j++, id++) {
          VectorButterflies.scale(
              arrays[id], offsets[id] + at, slab, place + j * strip, strip, scales[id]);
        }
        Arrays.fill(slab, place + count * strip, place + 4 * strip, (byte) 0);
        inverseInSlab(place, strip, 0, first);
      }
    }
    if (runs.size > 4) {
      inverseInSlab(to, 4 * strip, 2, base);
    }
  }

  /** Takes the coefficients at {@code from} in the slab to the run of outputs at {@code base}. */
  private void evaluate(byte[][] arrays, int[] offsets, int at, int strip, int base, int from) {
    byte[] slab = store.slab();
    if (runs.size > 4) {
      forwardInSlab(from, 4 * strip, 2, base);
    }
    int end = Math.min(base + runs.size, runs.end);
    for (int first = Math.max(base, runs.k & -4); first < end; first += 4) {
      int place = from + (first - base) * strip;
      if (asTheyAre[first / 4]) {
        VectorButterflies.forward(arrays, offsets, first, at, slab, place, strip, 0, first);
      } else {
        forwardInSlab(place, strip, 0, first);
        for (int id = Math.max(first, runs.k); id < Math.min(first + 4, end); id++) {
          VectorButterflies.scale(
              slab, place + (id - first) * strip, arrays[id], offsets[id] + at, strip, scales[id]);
        }
      }
    }
  }

  private void inverseInSlab(int at, int step, int level, int id) {
    VectorButterflies.inverse(
        store.slabs(4), apart(step), 0, at, store.slab(), at, step, level, id);
  }

  private void forwardInSlab(int at, int step, int level, int id) {
    VectorButterflies.forward(
        store.slabs(4), apart(step), 0, at, store.slab(), at, step, level, id);
  }

  private int[] apart(int step) {
    for (int j = 0; j < 4; j++) {
      fourOffsets[j] = j * step;
    }
    return fourOffsets;
  }
}
