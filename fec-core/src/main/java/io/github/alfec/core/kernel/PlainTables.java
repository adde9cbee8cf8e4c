package io.github.alfec.core.kernel;

import io.github.alfec.core.gf256.BitPlanes;
import java.util.Arrays;

/**
 * Multiplication by {@link BitPlanes} in a fixed pattern, with no program to write or follow: four
 * tables of four inputs, and for each row eight passes over them. It takes whole symbols.
 */
final class PlainTables {
  private static final int GROUP = 4;
  private static final int BATCH = 4 * GROUP;

  private final int bytes;
  private final byte[] sum;

  /** By group and combination: zeros, an input, or a temporary. */
  private final byte[][] table = new byte[4 << GROUP][];

  PlainTables(int bytes, byte[] sum) {
    this.bytes = bytes;
    this.sum = sum;
    Arrays.fill(table, PlainStore.newSymbol(bytes));
  }

  /** Returns the temporaries of a product. */
  static int temporaries(int columns) {
    return 11 * Math.min(4, (columns + GROUP - 1) / GROUP);
  }

  /** Returns the passes of a product. */
  static int passes(int rows, int columns) {
    return 11 * columns / GROUP + rows * (9 * ((columns + BATCH - 1) / BATCH) - 1);
  }

  /** Overwrites the outputs, given at least one input. */
  void multiply(
      PlainStore store,
      byte[][] temporaries,
      byte[] cells,
      int rows,
      int columns,
      int[] inputs,
      int[] outputs) {
    for (int first = 0; first < columns; first += BATCH) {
      for (int c = first, used = 0; c < Math.min(columns, first + BATCH); c++) {
        used = combine(c - first, store.slot(inputs[c]), temporaries, used);
      }
      for (int r = 0; r < rows; r++) {
        byte[] output = store.slot(outputs[r]);
        horner(cells, r * columns + first, (r + 1) * columns, first == 0 ? output : sum);
        if (first > 0) {
          PlainLoops.xor(output, output, sum, bytes);
        }
      }
    }
  }

  /** Doubles its group's combinations by adding one more input to each; counts the temporaries. */
  private int combine(int column, byte[] input, byte[][] temporaries, int used) {
    int base = (column / GROUP) << GROUP;
    int bit = 1 << (column % GROUP);
    table[base + bit] = input;
    for (int lower = 1; lower < bit; lower++) {
      table[base + bit + lower] = temporaries[used + lower - 1];
      PlainLoops.xor(table[base + bit + lower], table[base + lower], input, bytes);
    }
    return used + bit - 1;
  }

  private void horner(byte[] cells, int from, int rowEnd, byte[] target) {
    long a = BitPlanes.combinations(cells, from, GROUP, rowEnd);
    long b = BitPlanes.combinations(cells, from + GROUP, GROUP, rowEnd);
    long c = BitPlanes.combinations(cells, from + 2 * GROUP, GROUP, rowEnd);
    long e = BitPlanes.combinations(cells, from + 3 * GROUP, GROUP, rowEnd);
    PlainLoops.xor(
        target, entry(0, a, 56), entry(1, b, 56), entry(2, c, 56), entry(3, e, 56), bytes);
    for (int shift = 48; shift >= 0; shift -= 8) {
      PlainLoops.twice(
          target,
          target,
          entry(0, a, shift),
          entry(1, b, shift),
          entry(2, c, shift),
          entry(3, e, shift),
          bytes);
    }
  }

  private byte[] entry(int group, long choices, int shift) {
    return table[(group << GROUP) + ((int) (choices >>> shift) & 0xff)];
  }
}
