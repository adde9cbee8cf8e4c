package io.github.alfec.core.kernel;

import static io.github.alfec.core.kernel.VectorNibbles.NIBBLE;
import static io.github.alfec.core.kernel.VectorNibbles.PRODUCTS;
import static io.github.alfec.core.kernel.VectorWidths.BYTES;
import static io.github.alfec.core.kernel.VectorWidths.LANES;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.github.alfec.core.gf256.FftPlan;
import jdk.incubator.vector.ByteVector;

/**
 * The loops of the additive FFT, by byte shuffles. A pass takes two levels: four ranges of the
 * slab, {@code step} apart, which stand for the points {@code id + j * 2^level}.
 */
final class VectorButterflies {
  private VectorButterflies() {}

  /** One pass from values towards coefficients. It reads its four ranges from anywhere. */
  static void inverse(
      byte[][] arrays, int[] offsets, byte[] slab, int at, int step, int level, int id) {
    ByteVector leftLow = fromArray(BYTES, PRODUCTS, (FftPlan.twiddle(level, id) & 0xff) * 32);
    ByteVector leftHigh = fromArray(BYTES, PRODUCTS, (FftPlan.twiddle(level, id) & 0xff) * 32 + 16);
    ByteVector rightLow =
        fromArray(BYTES, PRODUCTS, (FftPlan.twiddle(level, id + (2 << level)) & 0xff) * 32);
    ByteVector rightHigh =
        fromArray(BYTES, PRODUCTS, (FftPlan.twiddle(level, id + (2 << level)) & 0xff) * 32 + 16);
    ByteVector bothLow = fromArray(BYTES, PRODUCTS, (FftPlan.twiddle(level + 1, id) & 0xff) * 32);
    ByteVector bothHigh =
        fromArray(BYTES, PRODUCTS, (FftPlan.twiddle(level + 1, id) & 0xff) * 32 + 16);
    byte[] aArray = arrays[0];
    int aAt = offsets[0];
    byte[] bArray = arrays[1];
    int bAt = offsets[1];
    byte[] cArray = arrays[2];
    int cAt = offsets[2];
    byte[] dArray = arrays[3];
    int dAt = offsets[3];
    for (int i = 0; i < step; i += LANES) {
      ByteVector a = fromArray(BYTES, aArray, aAt + i);
      ByteVector b = fromArray(BYTES, bArray, bAt + i);
      b = b.lanewise(XOR, a);
      ByteVector low = b.and(NIBBLE);
      ByteVector high = b.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes().and(NIBBLE);
      a = a.lanewise(XOR, low.selectFrom(leftLow).lanewise(XOR, high.selectFrom(leftHigh)));
      ByteVector c = fromArray(BYTES, cArray, cAt + i);
      ByteVector d = fromArray(BYTES, dArray, dAt + i);
      d = d.lanewise(XOR, c);
      low = d.and(NIBBLE);
      high = d.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes().and(NIBBLE);
      c = c.lanewise(XOR, low.selectFrom(rightLow).lanewise(XOR, high.selectFrom(rightHigh)));
      c = c.lanewise(XOR, a);
      d = d.lanewise(XOR, b);
      low = c.and(NIBBLE);
      high = c.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes().and(NIBBLE);
      a = a.lanewise(XOR, low.selectFrom(bothLow).lanewise(XOR, high.selectFrom(bothHigh)));
      low = d.and(NIBBLE);
      high = d.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes().and(NIBBLE);
      b = b.lanewise(XOR, low.selectFrom(bothLow).lanewise(XOR, high.selectFrom(bothHigh)));
      a.intoArray(slab, at + i);
      b.intoArray(slab, at + step + i);
      c.intoArray(slab, at + 2 * step + i);
      d.intoArray(slab, at + 3 * step + i);
    }
  }

  /** One pass from coefficients towards values, in place. */
  static void forward(byte[] slab, int at, int step, int level, int id) {
    ByteVector leftLow = fromArray(BYTES, PRODUCTS, (FftPlan.twiddle(level, id) & 0xff) * 32);
    ByteVector leftHigh = fromArray(BYTES, PRODUCTS, (FftPlan.twiddle(level, id) & 0xff) * 32 + 16);
    ByteVector rightLow =
        fromArray(BYTES, PRODUCTS, (FftPlan.twiddle(level, id + (2 << level)) & 0xff) * 32);
    ByteVector rightHigh =
        fromArray(BYTES, PRODUCTS, (FftPlan.twiddle(level, id + (2 << level)) & 0xff) * 32 + 16);
    ByteVector bothLow = fromArray(BYTES, PRODUCTS, (FftPlan.twiddle(level + 1, id) & 0xff) * 32);
    ByteVector bothHigh =
        fromArray(BYTES, PRODUCTS, (FftPlan.twiddle(level + 1, id) & 0xff) * 32 + 16);
    for (int i = 0; i < step; i += LANES) {
      ByteVector a = fromArray(BYTES, slab, at + i);
      ByteVector b = fromArray(BYTES, slab, at + step + i);
      ByteVector c = fromArray(BYTES, slab, at + 2 * step + i);
      ByteVector d = fromArray(BYTES, slab, at + 3 * step + i);
      ByteVector low = c.and(NIBBLE);
      ByteVector high = c.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes().and(NIBBLE);
      a = a.lanewise(XOR, low.selectFrom(bothLow).lanewise(XOR, high.selectFrom(bothHigh)));
      low = d.and(NIBBLE);
      high = d.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes().and(NIBBLE);
      b = b.lanewise(XOR, low.selectFrom(bothLow).lanewise(XOR, high.selectFrom(bothHigh)));
      c = c.lanewise(XOR, a);
      d = d.lanewise(XOR, b);
      low = b.and(NIBBLE);
      high = b.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes().and(NIBBLE);
      a = a.lanewise(XOR, low.selectFrom(leftLow).lanewise(XOR, high.selectFrom(leftHigh)));
      b = b.lanewise(XOR, a);
      low = d.and(NIBBLE);
      high = d.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes().and(NIBBLE);
      c = c.lanewise(XOR, low.selectFrom(rightLow).lanewise(XOR, high.selectFrom(rightHigh)));
      d = d.lanewise(XOR, c);
      a.intoArray(slab, at + i);
      b.intoArray(slab, at + step + i);
      c.intoArray(slab, at + 2 * step + i);
      d.intoArray(slab, at + 3 * step + i);
    }
  }

  /** Adds a multiple of one range to another. */
  static void addMultiple(byte[] source, int from, byte[] target, int to, int length, int factor) {
    ByteVector byLow = fromArray(BYTES, PRODUCTS, (factor & 0xff) * 32);
    ByteVector byHigh = fromArray(BYTES, PRODUCTS, (factor & 0xff) * 32 + 16);
    for (int i = 0; i < length; i += LANES) {
      ByteVector x = fromArray(BYTES, source, from + i);
      ByteVector low = x.and(NIBBLE);
      ByteVector high = x.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes().and(NIBBLE);
      fromArray(BYTES, target, to + i)
          .lanewise(XOR, low.selectFrom(byLow).lanewise(XOR, high.selectFrom(byHigh)))
          .intoArray(target, to + i);
    }
  }

  /** Adds multiples of a range to two ranges that follow each other. */
  static void addMultiples(byte[] slab, int from, int to, int length, int first, int second) {
    ByteVector firstLow = fromArray(BYTES, PRODUCTS, (first & 0xff) * 32);
    ByteVector firstHigh = fromArray(BYTES, PRODUCTS, (first & 0xff) * 32 + 16);
    ByteVector secondLow = fromArray(BYTES, PRODUCTS, (second & 0xff) * 32);
    ByteVector secondHigh = fromArray(BYTES, PRODUCTS, (second & 0xff) * 32 + 16);
    for (int i = 0; i < length; i += LANES) {
      ByteVector x = fromArray(BYTES, slab, from + i);
      ByteVector low = x.and(NIBBLE);
      ByteVector high = x.reinterpretAsInts().lanewise(LSHR, 4).reinterpretAsBytes().and(NIBBLE);
      fromArray(BYTES, slab, to + i)
          .lanewise(XOR, low.selectFrom(firstLow).lanewise(XOR, high.selectFrom(firstHigh)))
          .intoArray(slab, to + i);
      fromArray(BYTES, slab, to + length + i)
          .lanewise(XOR, low.selectFrom(secondLow).lanewise(XOR, high.selectFrom(secondHigh)))
          .intoArray(slab, to + length + i);
    }
  }
}
