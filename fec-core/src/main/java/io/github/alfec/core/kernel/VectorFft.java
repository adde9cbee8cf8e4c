package io.github.alfec.core.kernel;

import io.github.alfec.core.gf256.Coefficients;
import io.github.alfec.core.gf256.FftPlan;
import io.github.alfec.core.gf256.Runs;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Carries out an {@link FftPlan}, a strip of each symbol at a time. */
final class VectorFft {
  private static final int MAX_STRIP = 1536;

  private static final byte[] NOTHING = {};

  private final FftPlan plan;
  private final Runs runs;
  private final VectorStore store;
  private final int longestStrip;
  private final int[] scales;
  private final byte[][] fourArrays = new byte[4][];
  private final int[] fourOffsets = new int[4];

  VectorFft(FftPlan plan, VectorStore store, long scratchBytes) {
    this.plan = plan;
    this.store = store;
    runs = plan.runs;
    scales = IntStream.range(0, runs.end).map(runs::ownScale).toArray();
    longestStrip = (int) Math.min(MAX_STRIP, scratchBytes / stripsHeld()) & -VectorWidths.LANES;
  }

  /** Returns the scratch space that {@link #multiply} takes from the store. */
  int scratchBytes() {
    return stripsHeld() * longestStrip;
  }

  /** One run of sources, and all runs of outputs. */
  private int stripsHeld() {
    return (1 + runs.outputRuns()) * runs.size;
  }

  /** Overwrites the outputs, which follow the inputs among the arrays. */
  void multiply(byte[][] arrays, int[] offsets, int length) {
    int scratch = store.scratch(scratchBytes());
    byte[] slab = store.slab();
    for (int at = 0, strip; at < length; at += strip) {
      strip = Math.min(longestStrip, length - at);
      int run = runs.size * strip;
      int sums = scratch + run;
      Arrays.fill(slab, sums, sums + runs.outputRuns() * run, (byte) 0);
      for (int c = 0; c < runs.sourceRuns(); c++) {
        interpolate(arrays, offsets, at, strip, c * runs.size, scratch);
        addToOutputs(c, scratch, sums, run);
      }
      Coefficients corner = plan.corner;
      VectorShuffleRows.multiply(
          corner.cells,
          corner.rows,
          corner.columns,
          arrays,
          offsets,
          runs.outputBase(),
          runs.k,
          at,
          at + strip);
      for (int o = 0; o < runs.outputRuns(); o++) {
        evaluate(runs.outputBase() + o * runs.size, sums + o * run, strip);
      }
      for (int id = runs.k; id < runs.end; id++) {
        int from = sums + (id - runs.outputBase()) * strip;
        if (id - runs.k < corner.rows) {
          VectorButterflies.addMultiple(
              slab, from, arrays[id], offsets[id] + at, strip, scales[id]);
        } else {
          scale(slab, from, arrays[id], offsets[id] + at, strip, scales[id]);
        }
      }
    }
    // Neither the caller's arrays nor a slab that has been replaced may stay reachable.
    Arrays.fill(fourArrays, NOTHING);
  }

  private void interpolate(byte[][] arrays, int[] offsets, int at, int strip, int base, int to) {
    byte[] slab = store.slab();
    for (int first = base; first < base + runs.size; first += 4) {
      int place = to + (first - base) * strip;
      for (int j = 0, id = first; j < 4; j++, id++) {
        boolean asItIs = id < runs.k && scales[id] == 1;
        fourArrays[j] = asItIs ? arrays[id] : slab;
        fourOffsets[j] = asItIs ? offsets[id] + at : place + j * strip;
        if (id >= runs.k) {
          Arrays.fill(slab, fourOffsets[j], fourOffsets[j] + strip, (byte) 0);
        } else if (!asItIs) {
          scale(arrays[id], offsets[id] + at, slab, fourOffsets[j], strip, scales[id]);
        }
      }
      if (first < runs.k) {
        VectorButterflies.inverse(fourArrays, fourOffsets, slab, place, strip, 0, first);
      }
    }
    for (int j = 0; j < 4; j++) {
      fourArrays[j] = slab;
      fourOffsets[j] = to + 4 * j * strip;
    }
    if (runs.size > 4) {
      VectorButterflies.inverse(fourArrays, fourOffsets, slab, to, 4 * strip, 2, base);
    }
  }

  private void addToOutputs(int c, int from, int sums, int run) {
    byte[] slab = store.slab();
    int o = 0;
    for (; o + 1 < runs.outputRuns(); o += 2) {
      VectorButterflies.addMultiples(
          slab, from, sums + o * run, run, plan.weight(c, o), plan.weight(c, o + 1));
    }
    if (o < runs.outputRuns()) {
      VectorButterflies.addMultiple(slab, from, slab, sums + o * run, run, plan.weight(c, o));
    }
  }

  private void evaluate(int base, int at, int strip) {
    if (runs.size > 4) {
      VectorButterflies.forward(store.slab(), at, 4 * strip, 2, base);
    }
    for (int first = Math.max(base, runs.k & -4);
        first < Math.min(base + runs.size, runs.end);
        first += 4) {
      VectorButterflies.forward(store.slab(), at + (first - base) * strip, strip, 0, first);
    }
  }

  private static void scale(
      byte[] source, int from, byte[] target, int to, int length, int factor) {
    if (factor == 1) {
      System.arraycopy(source, from, target, to, length);
    } else {
      Arrays.fill(target, to, to + length, (byte) 0);
      VectorButterflies.addMultiple(source, from, target, to, length, factor);
    }
  }
}
