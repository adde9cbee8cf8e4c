package io.github.alfec.core.kernel;

import static io.github.alfec.core.kernel.VectorNibbles.NIBBLE;
import static io.github.alfec.core.kernel.VectorNibbles.PRODUCTS;
import static io.github.alfec.core.kernel.VectorWidths.BYTES;
import static io.github.alfec.core.kernel.VectorWidths.LANES;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;

/** The direct product by byte shuffles, with two vectors of two or four outputs in registers. */
final class VectorShuffleRows {
  private VectorShuffleRows() {}

  /**
   * Overwrites a range of the outputs. Where a row or a vector is missing from a pass, the one
   * before is done twice.
   *
   * @param in where the inputs start among the arrays and their offsets; {@code out} likewise
   */
  static void multiply(
      byte[] cells,
      int rows,
      int columns,
      byte[][] arrays,
      int[] offsets,
      int in,
      int out,
      int from,
      int to) {
    for (int top = 0; top < rows; top += 4) {
      if (rows - top > 2) {
        four(cells, top, rows - 1, columns, arrays, offsets, in, out, from, to);
      } else {
        two(cells, top, rows - 1, columns, arrays, offsets, in, out, from, to);
      }
    }
  }

  private static void four(
      byte[] cells,
      int top,
      int last,
      int columns,
      byte[][] arrays,
      int[] offsets,
      int in,
      int out,
      int from,
      int to) {
    int qRow = Math.min(top + 1, last);
    int rRow = Math.min(top + 2, last);
    int sRow = Math.min(top + 3, last);
    for (int at = from, next; at < to; at = next + LANES) {
      next = Math.min(at + LANES, to - LANES);
      ByteVector p0 = ByteVector.zero(BYTES);
      ByteVector p1 = p0;
      ByteVector q0 = p0;
      ByteVector q1 = p0;
      ByteVector r0 = p0;
      ByteVector r1 = p0;
      ByteVector s0 = p0;
      ByteVector s1 = p0;
      for (int c = 0; c < columns; c++) {
        ByteVector x0 = fromArray(BYTES, arrays[in + c], offsets[in + c] + at);
        ByteVector x1 = fromArray(BYTES, arrays[in + c], offsets[in + c] + next);
        ByteVector low0 = x0.and(NIBBLE);
        ByteVector high0 =
            x0.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes().and(NIBBLE);
        ByteVector low1 = x1.and(NIBBLE);
        ByteVector high1 =
            x1.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes().and(NIBBLE);

        ByteVector byLow = fromArray(BYTES, PRODUCTS, (cells[top * columns + c] & 0xff) * 32);
        ByteVector byHigh = fromArray(BYTES, PRODUCTS, (cells[top * columns + c] & 0xff) * 32 + 16);
        p0 = p0.lanewise(XOR, low0.selectFrom(byLow).lanewise(XOR, high0.selectFrom(byHigh)));
        p1 = p1.lanewise(XOR, low1.selectFrom(byLow).lanewise(XOR, high1.selectFrom(byHigh)));
        byLow = fromArray(BYTES, PRODUCTS, (cells[qRow * columns + c] & 0xff) * 32);
        byHigh = fromArray(BYTES, PRODUCTS, (cells[qRow * columns + c] & 0xff) * 32 + 16);
        q0 = q0.lanewise(XOR, low0.selectFrom(byLow).lanewise(XOR, high0.selectFrom(byHigh)));
        q1 = q1.lanewise(XOR, low1.selectFrom(byLow).lanewise(XOR, high1.selectFrom(byHigh)));
        byLow = fromArray(BYTES, PRODUCTS, (cells[rRow * columns + c] & 0xff) * 32);
        byHigh = fromArray(BYTES, PRODUCTS, (cells[rRow * columns + c] & 0xff) * 32 + 16);
        r0 = r0.lanewise(XOR, low0.selectFrom(byLow).lanewise(XOR, high0.selectFrom(byHigh)));
        r1 = r1.lanewise(XOR, low1.selectFrom(byLow).lanewise(XOR, high1.selectFrom(byHigh)));
        byLow = fromArray(BYTES, PRODUCTS, (cells[sRow * columns + c] & 0xff) * 32);
        byHigh = fromArray(BYTES, PRODUCTS, (cells[sRow * columns + c] & 0xff) * 32 + 16);
        s0 = s0.lanewise(XOR, low0.selectFrom(byLow).lanewise(XOR, high0.selectFrom(byHigh)));
        s1 = s1.lanewise(XOR, low1.selectFrom(byLow).lanewise(XOR, high1.selectFrom(byHigh)));
      }
      p0.intoArray(arrays[out + top], offsets[out + top] + at);
      p1.intoArray(arrays[out + top], offsets[out + top] + next);
      q0.intoArray(arrays[out + qRow], offsets[out + qRow] + at);
      q1.intoArray(arrays[out + qRow], offsets[out + qRow] + next);
      r0.intoArray(arrays[out + rRow], offsets[out + rRow] + at);
      r1.intoArray(arrays[out + rRow], offsets[out + rRow] + next);
      s0.intoArray(arrays[out + sRow], offsets[out + sRow] + at);
      s1.intoArray(arrays[out + sRow], offsets[out + sRow] + next);
    }
  }

  private static void two(
      byte[] cells,
      int top,
      int last,
      int columns,
      byte[][] arrays,
      int[] offsets,
      int in,
      int out,
      int from,
      int to) {
    int qRow = Math.min(top + 1, last);
    for (int at = from, next; at < to; at = next + LANES) {
      next = Math.min(at + LANES, to - LANES);
      ByteVector p0 = ByteVector.zero(BYTES);
      ByteVector p1 = p0;
      ByteVector q0 = p0;
      ByteVector q1 = p0;
      for (int c = 0; c < columns; c++) {
        ByteVector x0 = fromArray(BYTES, arrays[in + c], offsets[in + c] + at);
        ByteVector x1 = fromArray(BYTES, arrays[in + c], offsets[in + c] + next);
        ByteVector low0 = x0.and(NIBBLE);
        ByteVector high0 =
            x0.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes().and(NIBBLE);
        ByteVector low1 = x1.and(NIBBLE);
        ByteVector high1 =
            x1.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes().and(NIBBLE);

        ByteVector byLow = fromArray(BYTES, PRODUCTS, (cells[top * columns + c] & 0xff) * 32);
        ByteVector byHigh = fromArray(BYTES, PRODUCTS, (cells[top * columns + c] & 0xff) * 32 + 16);
        p0 = p0.lanewise(XOR, low0.selectFrom(byLow).lanewise(XOR, high0.selectFrom(byHigh)));
        p1 = p1.lanewise(XOR, low1.selectFrom(byLow).lanewise(XOR, high1.selectFrom(byHigh)));
        byLow = fromArray(BYTES, PRODUCTS, (cells[qRow * columns + c] & 0xff) * 32);
        byHigh = fromArray(BYTES, PRODUCTS, (cells[qRow * columns + c] & 0xff) * 32 + 16);
        q0 = q0.lanewise(XOR, low0.selectFrom(byLow).lanewise(XOR, high0.selectFrom(byHigh)));
        q1 = q1.lanewise(XOR, low1.selectFrom(byLow).lanewise(XOR, high1.selectFrom(byHigh)));
      }
      p0.intoArray(arrays[out + top], offsets[out + top] + at);
      p1.intoArray(arrays[out + top], offsets[out + top] + next);
      q0.intoArray(arrays[out + qRow], offsets[out + qRow] + at);
      q1.intoArray(arrays[out + qRow], offsets[out + qRow] + next);
    }
  }
}
