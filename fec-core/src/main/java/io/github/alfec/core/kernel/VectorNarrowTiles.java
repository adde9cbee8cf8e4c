package io.github.alfec.core.kernel;

import static io.github.alfec.core.kernel.VectorWidths.BYTES;
import static io.github.alfec.core.kernel.VectorWidths.LANES;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.github.alfec.core.gf256.BitPlanes;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;

/**
 * Multiplication by {@link BitPlanes}, one vector wide, so that the combinations stay in the
 * first-level cache and the eight sums of a row stay in registers. It is for short symbols, and for
 * the ends of long ones.
 */
final class VectorNarrowTiles {
  /** Combinations that are live at once: 32 KiB with the widest vectors. */
  private static final int MAX_ENTRIES = 512;

  private static final int MAX_ROWS = 64;

  /** From this many rows on, groups of five save more reads than their larger table costs. */
  private static final int ROWS_FOR_FIVE = 14;

  /** Groups times rows times vectors between two checks of the alignment: some milliseconds. */
  private static final long CHECK_INTERVAL = 500_000;

  private byte[] table = new byte[0];
  private int tableOrigin;
  private long untilCheck;

  /** By row, group and bit: where in the table the combination to add lies. */
  private int[] plan = new int[0];

  /** Where the inputs of the current groups lie in the slab, and the current outputs. */
  private final int[] inputAt = new int[MAX_ENTRIES / 4];

  private final int[] outputAt = new int[MAX_ROWS];

  /** Overwrites a range of the outputs, from one whole vector to another. */
  void multiply(
      VectorStore store,
      byte[] matrix,
      int rows,
      int columns,
      int[] inputs,
      int[] outputs,
      int from,
      int to) {
    byte[] slab = store.slab();
    for (int r = 0; r < rows; r++) {
      Arrays.fill(slab, store.at(outputs[r]) + from, store.at(outputs[r]) + to, (byte) 0);
    }
    int size = rows >= ROWS_FOR_FIVE ? 5 : 4;
    for (int first = 0; first < columns; first += size * (MAX_ENTRIES >> size)) {
      int groups = Math.min(MAX_ENTRIES >> size, (columns - first + size - 1) / size);
      for (int i = 0; i < groups * size; i++) {
        // A short last group repeats its last input, whose extra coefficients are zero.
        inputAt[i] = store.at(inputs[Math.min(columns - 1, first + i)]);
      }
      for (int top = 0; top < rows; top += MAX_ROWS) {
        int count = Math.min(MAX_ROWS, rows - top);
        prepare(groups << size, count * groups, (to - from) / LANES);
        for (int r = 0; r < count; r++) {
          outputAt[r] = store.at(outputs[top + r]);
          planRow(
              r * groups * 8,
              matrix,
              (top + r) * columns + first,
              (top + r + 1) * columns,
              groups,
              size);
        }
        for (int at = from; at < to; at += LANES) {
          combine(slab, at, groups, size);
          addRows(slab, at, groups, count);
        }
      }
    }
  }

  private void prepare(int entries, int rowGroups, int vectors) {
    int bytes = Math.max(CacheLines.SCRATCH, entries * LANES + CacheLines.SIZE);
    if (table.length < bytes) {
      table = new byte[bytes];
      untilCheck = CHECK_INTERVAL / 16;
    }
    if (plan.length < 8 * rowGroups) {
      plan = new int[8 * rowGroups];
    }
    untilCheck -= (long) rowGroups * vectors;
    if (untilCheck < 0) {
      tableOrigin = CacheLines.find(table, tableOrigin);
      untilCheck = CHECK_INTERVAL;
    }
  }

  private void planRow(int to, byte[] matrix, int from, int rowEnd, int groups, int size) {
    for (int g = 0; g < groups; g++) {
      long choices = BitPlanes.combinations(matrix, from + g * size, size, rowEnd);
      int base = tableOrigin + (g << size) * LANES;
      for (int bit = 0; bit < 8; bit++) {
        plan[to + 8 * g + bit] = base + ((int) (choices >>> (8 * bit)) & 0xff) * LANES;
      }
    }
  }

  /** Fills the table, sixteen combinations at a time: without the fifth input, and then with it. */
  private void combine(byte[] slab, int at, int groups, int size) {
    byte[] t = table;
    for (int half = 0; half < size - 3; half++) {
      for (int i = 0, to = tableOrigin + 16 * half * LANES;
          i < groups * size;
          i += size, to += LANES << size) {
        ByteVector a = fromArray(BYTES, slab, inputAt[i] + at);
        ByteVector b = fromArray(BYTES, slab, inputAt[i + 1] + at);
        ByteVector c = fromArray(BYTES, slab, inputAt[i + 2] + at);
        ByteVector d = fromArray(BYTES, slab, inputAt[i + 3] + at);
        ByteVector e = fromArray(BYTES, slab, inputAt[i + size - 1] + at).and((byte) -half);
        ByteVector ab = a.lanewise(XOR, b);
        ByteVector ce = c.lanewise(XOR, e);
        ByteVector de = d.lanewise(XOR, e);
        ByteVector cde = c.lanewise(XOR, de);
        e.intoArray(t, to);
        e.lanewise(XOR, a).intoArray(t, to + LANES);
        e.lanewise(XOR, b).intoArray(t, to + 2 * LANES);
        e.lanewise(XOR, ab).intoArray(t, to + 3 * LANES);
        ce.intoArray(t, to + 4 * LANES);
        ce.lanewise(XOR, a).intoArray(t, to + 5 * LANES);
        ce.lanewise(XOR, b).intoArray(t, to + 6 * LANES);
        ce.lanewise(XOR, ab).intoArray(t, to + 7 * LANES);
        de.intoArray(t, to + 8 * LANES);
        de.lanewise(XOR, a).intoArray(t, to + 9 * LANES);
        de.lanewise(XOR, b).intoArray(t, to + 10 * LANES);
        de.lanewise(XOR, ab).intoArray(t, to + 11 * LANES);
        cde.intoArray(t, to + 12 * LANES);
        cde.lanewise(XOR, a).intoArray(t, to + 13 * LANES);
        cde.lanewise(XOR, b).intoArray(t, to + 14 * LANES);
        cde.lanewise(XOR, ab).intoArray(t, to + 15 * LANES);
      }
    }
  }

  private void addRows(byte[] slab, int at, int groups, int rows) {
    byte[] t = table;
    int[] offsets = plan;
    ByteVector zero = ByteVector.zero(BYTES);
    ByteVector polynomial = ByteVector.broadcast(BYTES, (byte) 0x1d);
    for (int r = 0, i = 0; r < rows; r++) {
      ByteVector s0 = zero;
      ByteVector s1 = zero;
      ByteVector s2 = zero;
      ByteVector s3 = zero;
      ByteVector s4 = zero;
      ByteVector s5 = zero;
      ByteVector s6 = zero;
      ByteVector s7 = zero;
      for (int end = i + 8 * groups; i < end; i += 8) {
        s0 = s0.lanewise(XOR, fromArray(BYTES, t, offsets[i]));
        s1 = s1.lanewise(XOR, fromArray(BYTES, t, offsets[i + 1]));
        s2 = s2.lanewise(XOR, fromArray(BYTES, t, offsets[i + 2]));
        s3 = s3.lanewise(XOR, fromArray(BYTES, t, offsets[i + 3]));
        s4 = s4.lanewise(XOR, fromArray(BYTES, t, offsets[i + 4]));
        s5 = s5.lanewise(XOR, fromArray(BYTES, t, offsets[i + 5]));
        s6 = s6.lanewise(XOR, fromArray(BYTES, t, offsets[i + 6]));
        s7 = s7.lanewise(XOR, fromArray(BYTES, t, offsets[i + 7]));
      }
      ByteVector x = s7;
      x = x.add(x).lanewise(XOR, s6).lanewise(XOR, zero.blend(polynomial, x.compare(LT, zero)));
      x = x.add(x).lanewise(XOR, s5).lanewise(XOR, zero.blend(polynomial, x.compare(LT, zero)));
      x = x.add(x).lanewise(XOR, s4).lanewise(XOR, zero.blend(polynomial, x.compare(LT, zero)));
      x = x.add(x).lanewise(XOR, s3).lanewise(XOR, zero.blend(polynomial, x.compare(LT, zero)));
      x = x.add(x).lanewise(XOR, s2).lanewise(XOR, zero.blend(polynomial, x.compare(LT, zero)));
      x = x.add(x).lanewise(XOR, s1).lanewise(XOR, zero.blend(polynomial, x.compare(LT, zero)));
      x = x.add(x).lanewise(XOR, s0).lanewise(XOR, zero.blend(polynomial, x.compare(LT, zero)));
      x.lanewise(XOR, fromArray(BYTES, slab, outputAt[r] + at)).intoArray(slab, outputAt[r] + at);
    }
  }
}
