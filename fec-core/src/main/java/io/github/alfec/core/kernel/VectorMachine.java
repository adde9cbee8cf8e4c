package io.github.alfec.core.kernel;

import static io.github.alfec.core.kernel.VectorWidths.BYTES;
import static io.github.alfec.core.kernel.VectorWidths.LANES;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.github.alfec.core.gf256.XorCosts;
import io.github.alfec.core.gf256.XorProgram;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;

/**
 * Runs an {@link XorProgram} with a tile of the accumulator in registers. The wider the tile, the
 * less a step's own cost counts. What is too short for a tile, and the largest dense matrices, go
 * to {@link VectorNarrowTiles}.
 */
final class VectorMachine implements XorMultiplier.Machine {
  /** Ten vectors leave AVX2 just the registers that doubling needs. Of 64 bytes, five are taken. */
  private static final boolean TEN = LANES < 64;

  static final int TILE = (TEN ? 10 : 5) * LANES;

  private static final XorCosts COSTS = new XorCosts(1.7, 2.5, 130);

  /** Zeros, then the polynomial. Made in any other way than by a load, JDK 17 boxes them. */
  private static final byte[] CONSTANTS = new byte[2 * LANES];

  static {
    Arrays.fill(CONSTANTS, LANES, 2 * LANES, (byte) 0x1d);
  }

  private final VectorStore store;
  private final VectorNarrowTiles narrow = new VectorNarrowTiles();
  private int[] addresses = new int[0];

  VectorMachine(VectorStore store) {
    this.store = store;
  }

  @Override
  public XorCosts costs() {
    return COSTS;
  }

  @Override
  public int tile() {
    return TILE;
  }

  @Override
  public int share(int rows, int columns, double cost, int length) {
    if (cost > restCost(rows, columns, TILE)) {
      return 0;
    }
    int rest = length % TILE;
    return length > TILE && restCost(rows, columns, rest) > cost ? length : length - rest;
  }

  @Override
  public double restCost(int rows, int columns, int bytes) {
    int vectors = (bytes + LANES - 1) / LANES;
    return vectors * (0.2 * rows * columns + 4 * rows + 1.3 * columns);
  }

  @Override
  public void multiplyRest(
      byte[] cells, int rows, int columns, int[] inputs, int[] outputs, int from, int to) {
    narrow.multiply(store, cells, rows, columns, inputs, outputs, from, VectorWidths.roundUp(to));
  }

  @Override
  public void run(XorProgram program, int[] inputs, int[] outputs, int top, int length) {
    if (addresses.length < program.registers) {
      addresses = new int[program.registers];
    }
    int operands = program.inputs + program.outputs;
    int scratch = store.scratch((program.registers - operands) * TILE);
    for (int i = operands; i < program.registers; i++) {
      addresses[i] = scratch + (i - operands) * TILE;
    }
    for (int next = 0; next < length; next += TILE) {
      // A last tile that is not whole reaches back over the one before.
      int at = Math.min(next, VectorWidths.roundUp(length) - TILE);
      for (int c = 0; c < program.inputs; c++) {
        addresses[c] = store.at(inputs[c]) + at;
      }
      for (int r = 0; r < program.outputs; r++) {
        addresses[program.inputs + r] = store.at(outputs[top + r]) + at;
      }
      execute(program.steps, program.length, addresses, store.slab());
    }
  }

  private static void execute(int[] steps, int length, int[] addresses, byte[] slab) {
    ByteVector zero = fromArray(BYTES, CONSTANTS, 0);
    ByteVector polynomial = fromArray(BYTES, CONSTANTS, LANES);
    ByteVector x0 = zero;
    ByteVector x1 = zero;
    ByteVector x2 = zero;
    ByteVector x3 = zero;
    ByteVector x4 = zero;
    ByteVector x5 = zero;
    ByteVector x6 = zero;
    ByteVector x7 = zero;
    ByteVector x8 = zero;
    ByteVector x9 = zero;
    for (int i = 0; i < length; i++) {
      int step = steps[i];
      int from = addresses[step >>> XorProgram.SOURCE_SHIFT];
      x0 = x0.lanewise(XOR, fromArray(BYTES, slab, from));
      x1 = x1.lanewise(XOR, fromArray(BYTES, slab, from + LANES));
      x2 = x2.lanewise(XOR, fromArray(BYTES, slab, from + 2 * LANES));
      x3 = x3.lanewise(XOR, fromArray(BYTES, slab, from + 3 * LANES));
      x4 = x4.lanewise(XOR, fromArray(BYTES, slab, from + 4 * LANES));
      if (TEN) {
        x5 = x5.lanewise(XOR, fromArray(BYTES, slab, from + 5 * LANES));
        x6 = x6.lanewise(XOR, fromArray(BYTES, slab, from + 6 * LANES));
        x7 = x7.lanewise(XOR, fromArray(BYTES, slab, from + 7 * LANES));
        x8 = x8.lanewise(XOR, fromArray(BYTES, slab, from + 8 * LANES));
        x9 = x9.lanewise(XOR, fromArray(BYTES, slab, from + 9 * LANES));
      }

      if ((step & XorProgram.ACTIONS) == 0) {
        continue;
      }
      // One test in three spellings. In a single block C2 would start all ten at once, and spill.
      if (TEN && (step & XorProgram.DOUBLE) != 0) {
        x5 = x5.add(x5).lanewise(XOR, zero.blend(polynomial, x5.compare(LT, zero)));
        x6 = x6.add(x6).lanewise(XOR, zero.blend(polynomial, x6.compare(LT, zero)));
        x7 = x7.add(x7).lanewise(XOR, zero.blend(polynomial, x7.compare(LT, zero)));
      }
      if ((step & (XorProgram.DOUBLE | XorProgram.STORE)) == XorProgram.DOUBLE) {
        x3 = x3.add(x3).lanewise(XOR, zero.blend(polynomial, x3.compare(LT, zero)));
        x4 = x4.add(x4).lanewise(XOR, zero.blend(polynomial, x4.compare(LT, zero)));
        if (TEN) {
          x8 = x8.add(x8).lanewise(XOR, zero.blend(polynomial, x8.compare(LT, zero)));
        }
      }
      if ((step & XorProgram.STORE) == 0) {
        x0 = x0.add(x0).lanewise(XOR, zero.blend(polynomial, x0.compare(LT, zero)));
        x1 = x1.add(x1).lanewise(XOR, zero.blend(polynomial, x1.compare(LT, zero)));
        x2 = x2.add(x2).lanewise(XOR, zero.blend(polynomial, x2.compare(LT, zero)));
        if (TEN) {
          x9 = x9.add(x9).lanewise(XOR, zero.blend(polynomial, x9.compare(LT, zero)));
        }
        continue;
      }
      int to = addresses[step >>> XorProgram.TARGET_SHIFT & XorProgram.REGISTER_MASK];
      x0.intoArray(slab, to);
      x1.intoArray(slab, to + LANES);
      x2.intoArray(slab, to + 2 * LANES);
      x3.intoArray(slab, to + 3 * LANES);
      x4.intoArray(slab, to + 4 * LANES);
      if (TEN) {
        x5.intoArray(slab, to + 5 * LANES);
        x6.intoArray(slab, to + 6 * LANES);
        x7.intoArray(slab, to + 7 * LANES);
        x8.intoArray(slab, to + 8 * LANES);
        x9.intoArray(slab, to + 9 * LANES);
      }

      if ((step & XorProgram.CLEAR) != 0) {
        x0 = zero;
        x1 = zero;
        x2 = zero;
        x3 = zero;
        x4 = zero;
        x5 = zero;
        x6 = zero;
        x7 = zero;
        x8 = zero;
        x9 = zero;
      }
    }
  }
}
