package io.github.alfec.core.kernel;

import static io.github.alfec.core.kernel.ShuffleTables.PRODUCTS;
import static io.github.alfec.core.kernel.ShuffleTables.X;
import static io.github.alfec.core.kernel.ShuffleTables.Y;
import static io.github.alfec.core.kernel.ShuffleTables.Z;
import static io.github.alfec.core.kernel.VectorWidths.BYTES;
import static io.github.alfec.core.kernel.VectorWidths.LANES;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.github.alfec.core.gf256.FftPlan;
import io.github.alfec.core.gf256.Gf256;
import jdk.incubator.vector.ByteVector;

/**
 * The loops of the additive FFT, by byte shuffles. A pass takes two levels: four ranges a, b, c and
 * d, each {@code step} bytes long, with their coefficients end to end in the slab. They stand for
 * the points {@code id + j * 2^level}.
 *
 * <p>A butterfly with twiddle t takes coefficients (u, v) to the values u + t · v and that plus v.
 * The twiddles are {@code left} for (a, b), {@code right} for (c, d), and a level up {@code both}
 * for (a, c) and (b, d). The four butterflies are multiplied out, so that all products are of three
 * vectors x, y and z, which share their indexes into the {@link ShuffleTables}.
 */
final class VectorButterflies {
  private VectorButterflies() {}

  /**
   * One pass from values towards coefficients. It reads four of the arrays, from the one at {@code
   * first} on, each at its offset plus {@code from}.
   */
  static void inverse(
      byte[][] arrays,
      int[] offsets,
      int first,
      int from,
      byte[] slab,
      int at,
      int step,
      int level,
      int id) {
    int left = FftPlan.twiddle(level, id);
    int right = FftPlan.twiddle(level, id + (2 << level));
    int both = FftPlan.twiddle(level + 1, id);
    int byBoth = ShuffleTables.of(both);
    int byRight = ShuffleTables.of(right);
    int bySum = ShuffleTables.of(left ^ right);
    int xInA = ShuffleTables.of(left ^ Gf256.multiply(both, left ^ right));
    int yInA = ShuffleTables.of(Gf256.multiply(both, right));
    ByteVector aX = fromArray(BYTES, PRODUCTS, xInA);
    ByteVector aY = fromArray(BYTES, PRODUCTS, yInA);
    ByteVector aZ = fromArray(BYTES, PRODUCTS, byBoth);
    ByteVector aTops =
        fromArray(BYTES, PRODUCTS, xInA + X)
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, yInA + Y))
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, byBoth + Z));
    ByteVector bY = fromArray(BYTES, PRODUCTS, byBoth);
    ByteVector bTops = fromArray(BYTES, PRODUCTS, byBoth + Y);
    ByteVector cX = fromArray(BYTES, PRODUCTS, bySum);
    ByteVector cY = fromArray(BYTES, PRODUCTS, byRight);
    ByteVector cTops =
        fromArray(BYTES, PRODUCTS, bySum + X)
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, byRight + Y));
    byte[] aArray = arrays[first];
    int aAt = offsets[first] + from;
    byte[] bArray = arrays[first + 1];
    int bAt = offsets[first + 1] + from;
    byte[] cArray = arrays[first + 2];
    int cAt = offsets[first + 2] + from;
    byte[] dArray = arrays[first + 3];
    int dAt = offsets[first + 3] + from;
    for (int i = 0; i < step; i += LANES) {
      ByteVector a = fromArray(BYTES, aArray, aAt + i);
      ByteVector c = fromArray(BYTES, cArray, cAt + i);
      ByteVector x = a.lanewise(XOR, fromArray(BYTES, bArray, bAt + i));
      ByteVector y = x.lanewise(XOR, c).lanewise(XOR, fromArray(BYTES, dArray, dAt + i));
      ByteVector z = a.lanewise(XOR, c);
      ByteVector tops =
          x.reinterpretAsInts()
              .lanewise(LSHR, 6)
              .and(0x03030303)
              .or(y.reinterpretAsInts().lanewise(LSHR, 4).and(0x0c0c0c0c))
              .or(z.reinterpretAsInts().lanewise(LSHR, 2).and(0x30303030))
              .reinterpretAsBytes();
      ByteVector xLow = x.and((byte) 63);
      ByteVector yLow = y.and((byte) 63);
      ByteVector zLow = z.and((byte) 63);
      a =
          a.lanewise(XOR, xLow.selectFrom(aX))
              .lanewise(XOR, yLow.selectFrom(aY))
              .lanewise(XOR, zLow.selectFrom(aZ))
              .lanewise(XOR, tops.selectFrom(aTops));
      ByteVector b = x.lanewise(XOR, yLow.selectFrom(bY)).lanewise(XOR, tops.selectFrom(bTops));
      c =
          z.lanewise(XOR, xLow.selectFrom(cX))
              .lanewise(XOR, yLow.selectFrom(cY))
              .lanewise(XOR, tops.selectFrom(cTops));
      a.intoArray(slab, at + i);
      b.intoArray(slab, at + step + i);
      c.intoArray(slab, at + 2 * step + i);
      y.intoArray(slab, at + 3 * step + i);
    }
  }

  /** One pass from coefficients towards values. It writes where {@link #inverse} reads. */
  static void forward(
      byte[][] arrays,
      int[] offsets,
      int first,
      int to,
      byte[] slab,
      int at,
      int step,
      int level,
      int id) {
    int left = FftPlan.twiddle(level, id);
    int right = FftPlan.twiddle(level, id + (2 << level));
    int both = FftPlan.twiddle(level + 1, id);
    int byLeft = ShuffleTables.of(left);
    int byBoth = ShuffleTables.of(both);
    int bySum = ShuffleTables.of(left ^ right);
    int zInA = ShuffleTables.of(Gf256.multiply(both, left));
    int zInC = ShuffleTables.of(right ^ Gf256.multiply(both, left ^ right));
    ByteVector aX = fromArray(BYTES, PRODUCTS, byLeft);
    ByteVector aY = fromArray(BYTES, PRODUCTS, byBoth);
    ByteVector aZ = fromArray(BYTES, PRODUCTS, zInA);
    ByteVector aTops =
        fromArray(BYTES, PRODUCTS, byLeft + X)
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, byBoth + Y))
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, zInA + Z));
    ByteVector bZ = fromArray(BYTES, PRODUCTS, byBoth);
    ByteVector bTops = fromArray(BYTES, PRODUCTS, byBoth + Z);
    ByteVector cX = fromArray(BYTES, PRODUCTS, bySum);
    ByteVector cZ = fromArray(BYTES, PRODUCTS, zInC);
    ByteVector cTops =
        fromArray(BYTES, PRODUCTS, bySum + X).lanewise(XOR, fromArray(BYTES, PRODUCTS, zInC + Z));
    byte[] aArray = arrays[first];
    int aAt = offsets[first] + to;
    byte[] bArray = arrays[first + 1];
    int bAt = offsets[first + 1] + to;
    byte[] cArray = arrays[first + 2];
    int cAt = offsets[first + 2] + to;
    byte[] dArray = arrays[first + 3];
    int dAt = offsets[first + 3] + to;
    for (int i = 0; i < step; i += LANES) {
      ByteVector x = fromArray(BYTES, slab, at + step + i);
      ByteVector y = fromArray(BYTES, slab, at + 2 * step + i);
      ByteVector z = fromArray(BYTES, slab, at + 3 * step + i);
      ByteVector tops =
          x.reinterpretAsInts()
              .lanewise(LSHR, 6)
              .and(0x03030303)
              .or(y.reinterpretAsInts().lanewise(LSHR, 4).and(0x0c0c0c0c))
              .or(z.reinterpretAsInts().lanewise(LSHR, 2).and(0x30303030))
              .reinterpretAsBytes();
      ByteVector xLow = x.and((byte) 63);
      ByteVector yLow = y.and((byte) 63);
      ByteVector zLow = z.and((byte) 63);
      ByteVector a =
          fromArray(BYTES, slab, at + i)
              .lanewise(XOR, xLow.selectFrom(aX))
              .lanewise(XOR, yLow.selectFrom(aY))
              .lanewise(XOR, zLow.selectFrom(aZ))
              .lanewise(XOR, tops.selectFrom(aTops));
      ByteVector slope = x.lanewise(XOR, zLow.selectFrom(bZ)).lanewise(XOR, tops.selectFrom(bTops));
      ByteVector c =
          a.lanewise(XOR, y)
              .lanewise(XOR, xLow.selectFrom(cX))
              .lanewise(XOR, zLow.selectFrom(cZ))
              .lanewise(XOR, tops.selectFrom(cTops));
      a.intoArray(aArray, aAt + i);
      a.lanewise(XOR, slope).intoArray(bArray, bAt + i);
      c.intoArray(cArray, cAt + i);
      c.lanewise(XOR, slope).lanewise(XOR, z).intoArray(dArray, dAt + i);
    }
  }

  /** Overwrites a range with a multiple of another. */
  static void scale(byte[] source, int from, byte[] target, int to, int length, int factor) {
    ByteVector byLow = fromArray(BYTES, PRODUCTS, ShuffleTables.of(factor));
    ByteVector byTop = fromArray(BYTES, PRODUCTS, ShuffleTables.of(factor) + X);
    for (int i = 0; i < length; i += LANES) {
      ByteVector x = fromArray(BYTES, source, from + i);
      ByteVector top = x.reinterpretAsInts().lanewise(LSHR, 6).and(0x03030303).reinterpretAsBytes();
      x.and((byte) 63)
          .selectFrom(byLow)
          .lanewise(XOR, top.selectFrom(byTop))
          .intoArray(target, to + i);
    }
  }
}
