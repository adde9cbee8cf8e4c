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

import io.github.alfec.core.kernel.VectorShuffleRows.Tile;
import jdk.incubator.vector.ByteVector;

/**
 * Multiplies three inputs into one, two or four outputs, with all {@link ShuffleTables} in
 * registers.
 *
 * <p>Each turn of a loop stores last. That lets an output stand in a tile twice; and after a store,
 * JDK 17 would check every index again, which takes longer than the shuffle.
 *
 * <p>The loops repeat each other and {@link VectorButterflies}, since a shared method would have to
 * take vectors; {@link VectorStore} says why none may.
 */
final class VectorShuffleTiles {
  private VectorShuffleTiles() {}

  static void four(Tile tile, byte[][] arrays, int[] offsets) {
    int pFactors = tile.factors[0];
    ByteVector pX = fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors));
    ByteVector pY = fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors >> 8));
    ByteVector pZ = fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors >> 16));
    ByteVector pTops =
        fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors) + X)
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors >> 8) + Y))
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors >> 16) + Z));
    int qFactors = tile.factors[1];
    ByteVector qX = fromArray(BYTES, PRODUCTS, ShuffleTables.of(qFactors));
    ByteVector qY = fromArray(BYTES, PRODUCTS, ShuffleTables.of(qFactors >> 8));
    ByteVector qZ = fromArray(BYTES, PRODUCTS, ShuffleTables.of(qFactors >> 16));
    ByteVector qTops =
        fromArray(BYTES, PRODUCTS, ShuffleTables.of(qFactors) + X)
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, ShuffleTables.of(qFactors >> 8) + Y))
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, ShuffleTables.of(qFactors >> 16) + Z));
    int rFactors = tile.factors[2];
    ByteVector rX = fromArray(BYTES, PRODUCTS, ShuffleTables.of(rFactors));
    ByteVector rY = fromArray(BYTES, PRODUCTS, ShuffleTables.of(rFactors >> 8));
    ByteVector rZ = fromArray(BYTES, PRODUCTS, ShuffleTables.of(rFactors >> 16));
    ByteVector rTops =
        fromArray(BYTES, PRODUCTS, ShuffleTables.of(rFactors) + X)
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, ShuffleTables.of(rFactors >> 8) + Y))
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, ShuffleTables.of(rFactors >> 16) + Z));
    int sFactors = tile.factors[3];
    ByteVector sX = fromArray(BYTES, PRODUCTS, ShuffleTables.of(sFactors));
    ByteVector sY = fromArray(BYTES, PRODUCTS, ShuffleTables.of(sFactors >> 8));
    ByteVector sZ = fromArray(BYTES, PRODUCTS, ShuffleTables.of(sFactors >> 16));
    ByteVector sTops =
        fromArray(BYTES, PRODUCTS, ShuffleTables.of(sFactors) + X)
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, ShuffleTables.of(sFactors >> 8) + Y))
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, ShuffleTables.of(sFactors >> 16) + Z));
    byte[] xArray = arrays[tile.x];
    int xAt = offsets[tile.x] + tile.at;
    byte[] yArray = arrays[tile.y];
    int yAt = offsets[tile.y] + tile.at;
    byte[] zArray = arrays[tile.z];
    int zAt = offsets[tile.z] + tile.at;
    byte[] pArray = arrays[tile.top];
    int pAt = offsets[tile.top] + tile.at;
    byte[] qArray = arrays[tile.top + 1];
    int qAt = offsets[tile.top + 1] + tile.at;
    byte[] rArray = arrays[tile.top + 2];
    int rAt = offsets[tile.top + 2] + tile.at;
    byte[] sArray = arrays[tile.bottom];
    int sAt = offsets[tile.bottom] + tile.at;
    boolean add = tile.add;
    ByteVector zero = ByteVector.zero(BYTES);
    for (int i = 0, length = tile.length; i < length; i += LANES) {
      ByteVector x = fromArray(BYTES, xArray, xAt + i);
      ByteVector y = fromArray(BYTES, yArray, yAt + i);
      ByteVector z = fromArray(BYTES, zArray, zAt + i);
      ByteVector p = zero;
      ByteVector q = zero;
      ByteVector r = zero;
      ByteVector s = zero;
      if (add) {
        p = fromArray(BYTES, pArray, pAt + i);
        q = fromArray(BYTES, qArray, qAt + i);
        r = fromArray(BYTES, rArray, rAt + i);
        s = fromArray(BYTES, sArray, sAt + i);
      }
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
      p =
          p.lanewise(XOR, xLow.selectFrom(pX))
              .lanewise(XOR, yLow.selectFrom(pY))
              .lanewise(XOR, zLow.selectFrom(pZ))
              .lanewise(XOR, tops.selectFrom(pTops));
      q =
          q.lanewise(XOR, xLow.selectFrom(qX))
              .lanewise(XOR, yLow.selectFrom(qY))
              .lanewise(XOR, zLow.selectFrom(qZ))
              .lanewise(XOR, tops.selectFrom(qTops));
      r =
          r.lanewise(XOR, xLow.selectFrom(rX))
              .lanewise(XOR, yLow.selectFrom(rY))
              .lanewise(XOR, zLow.selectFrom(rZ))
              .lanewise(XOR, tops.selectFrom(rTops));
      s =
          s.lanewise(XOR, xLow.selectFrom(sX))
              .lanewise(XOR, yLow.selectFrom(sY))
              .lanewise(XOR, zLow.selectFrom(sZ))
              .lanewise(XOR, tops.selectFrom(sTops));
      p.intoArray(pArray, pAt + i);
      q.intoArray(qArray, qAt + i);
      r.intoArray(rArray, rAt + i);
      s.intoArray(sArray, sAt + i);
    }
  }

  /** Does what {@link #four} does, for x alone, and only overwrites. */
  static void fourOfOne(Tile tile, byte[][] arrays, int[] offsets) {
    ByteVector pLow = fromArray(BYTES, PRODUCTS, ShuffleTables.of(tile.factors[0]));
    ByteVector pTop = fromArray(BYTES, PRODUCTS, ShuffleTables.of(tile.factors[0]) + X);
    ByteVector qLow = fromArray(BYTES, PRODUCTS, ShuffleTables.of(tile.factors[1]));
    ByteVector qTop = fromArray(BYTES, PRODUCTS, ShuffleTables.of(tile.factors[1]) + X);
    ByteVector rLow = fromArray(BYTES, PRODUCTS, ShuffleTables.of(tile.factors[2]));
    ByteVector rTop = fromArray(BYTES, PRODUCTS, ShuffleTables.of(tile.factors[2]) + X);
    ByteVector sLow = fromArray(BYTES, PRODUCTS, ShuffleTables.of(tile.factors[3]));
    ByteVector sTop = fromArray(BYTES, PRODUCTS, ShuffleTables.of(tile.factors[3]) + X);
    byte[] xArray = arrays[tile.x];
    int xAt = offsets[tile.x] + tile.at;
    byte[] pArray = arrays[tile.top];
    int pAt = offsets[tile.top] + tile.at;
    byte[] qArray = arrays[tile.top + 1];
    int qAt = offsets[tile.top + 1] + tile.at;
    byte[] rArray = arrays[tile.top + 2];
    int rAt = offsets[tile.top + 2] + tile.at;
    byte[] sArray = arrays[tile.bottom];
    int sAt = offsets[tile.bottom] + tile.at;
    for (int i = 0, length = tile.length; i < length; i += LANES) {
      ByteVector x = fromArray(BYTES, xArray, xAt + i);
      ByteVector low = x.and((byte) 63);
      ByteVector top = x.reinterpretAsInts().lanewise(LSHR, 6).and(0x03030303).reinterpretAsBytes();
      ByteVector p = low.selectFrom(pLow).lanewise(XOR, top.selectFrom(pTop));
      ByteVector q = low.selectFrom(qLow).lanewise(XOR, top.selectFrom(qTop));
      ByteVector r = low.selectFrom(rLow).lanewise(XOR, top.selectFrom(rTop));
      ByteVector s = low.selectFrom(sLow).lanewise(XOR, top.selectFrom(sTop));
      p.intoArray(pArray, pAt + i);
      q.intoArray(qArray, qAt + i);
      r.intoArray(rArray, rAt + i);
      s.intoArray(sArray, sAt + i);
    }
  }

  static void two(Tile tile, byte[][] arrays, int[] offsets) {
    int pFactors = tile.factors[0];
    ByteVector pX = fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors));
    ByteVector pY = fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors >> 8));
    ByteVector pZ = fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors >> 16));
    ByteVector pTops =
        fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors) + X)
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors >> 8) + Y))
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors >> 16) + Z));
    int qFactors = tile.factors[1];
    ByteVector qX = fromArray(BYTES, PRODUCTS, ShuffleTables.of(qFactors));
    ByteVector qY = fromArray(BYTES, PRODUCTS, ShuffleTables.of(qFactors >> 8));
    ByteVector qZ = fromArray(BYTES, PRODUCTS, ShuffleTables.of(qFactors >> 16));
    ByteVector qTops =
        fromArray(BYTES, PRODUCTS, ShuffleTables.of(qFactors) + X)
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, ShuffleTables.of(qFactors >> 8) + Y))
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, ShuffleTables.of(qFactors >> 16) + Z));
    byte[] xArray = arrays[tile.x];
    int xAt = offsets[tile.x] + tile.at;
    byte[] yArray = arrays[tile.y];
    int yAt = offsets[tile.y] + tile.at;
    byte[] zArray = arrays[tile.z];
    int zAt = offsets[tile.z] + tile.at;
    byte[] pArray = arrays[tile.top];
    int pAt = offsets[tile.top] + tile.at;
    byte[] qArray = arrays[tile.top + 1];
    int qAt = offsets[tile.top + 1] + tile.at;
    boolean add = tile.add;
    ByteVector zero = ByteVector.zero(BYTES);
    for (int i = 0, length = tile.length; i < length; i += LANES) {
      ByteVector x = fromArray(BYTES, xArray, xAt + i);
      ByteVector y = fromArray(BYTES, yArray, yAt + i);
      ByteVector z = fromArray(BYTES, zArray, zAt + i);
      ByteVector p = zero;
      ByteVector q = zero;
      if (add) {
        p = fromArray(BYTES, pArray, pAt + i);
        q = fromArray(BYTES, qArray, qAt + i);
      }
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
      p =
          p.lanewise(XOR, xLow.selectFrom(pX))
              .lanewise(XOR, yLow.selectFrom(pY))
              .lanewise(XOR, zLow.selectFrom(pZ))
              .lanewise(XOR, tops.selectFrom(pTops));
      q =
          q.lanewise(XOR, xLow.selectFrom(qX))
              .lanewise(XOR, yLow.selectFrom(qY))
              .lanewise(XOR, zLow.selectFrom(qZ))
              .lanewise(XOR, tops.selectFrom(qTops));
      p.intoArray(pArray, pAt + i);
      q.intoArray(qArray, qAt + i);
    }
  }

  static void one(Tile tile, byte[][] arrays, int[] offsets) {
    int pFactors = tile.factors[0];
    ByteVector pX = fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors));
    ByteVector pY = fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors >> 8));
    ByteVector pZ = fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors >> 16));
    ByteVector pTops =
        fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors) + X)
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors >> 8) + Y))
            .lanewise(XOR, fromArray(BYTES, PRODUCTS, ShuffleTables.of(pFactors >> 16) + Z));
    byte[] xArray = arrays[tile.x];
    int xAt = offsets[tile.x] + tile.at;
    byte[] yArray = arrays[tile.y];
    int yAt = offsets[tile.y] + tile.at;
    byte[] zArray = arrays[tile.z];
    int zAt = offsets[tile.z] + tile.at;
    byte[] pArray = arrays[tile.top];
    int pAt = offsets[tile.top] + tile.at;
    boolean add = tile.add;
    ByteVector zero = ByteVector.zero(BYTES);
    for (int i = 0, length = tile.length; i < length; i += LANES) {
      ByteVector x = fromArray(BYTES, xArray, xAt + i);
      ByteVector y = fromArray(BYTES, yArray, yAt + i);
      ByteVector z = fromArray(BYTES, zArray, zAt + i);
      ByteVector p = zero;
      if (add) {
        p = fromArray(BYTES, pArray, pAt + i);
      }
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
      p =
          p.lanewise(XOR, xLow.selectFrom(pX))
              .lanewise(XOR, yLow.selectFrom(pY))
              .lanewise(XOR, zLow.selectFrom(pZ))
              .lanewise(XOR, tops.selectFrom(pTops));
      p.intoArray(pArray, pAt + i);
    }
  }
}
