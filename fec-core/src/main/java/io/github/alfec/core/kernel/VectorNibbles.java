package io.github.alfec.core.kernel;

import io.github.alfec.core.gf256.Gf256;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/** The tables for multiplying by byte shuffles: c · x is c · (x & 15) + c · (x & 240). */
final class VectorNibbles {
  /**
   * AVX2 shuffles only within halves of 16 bytes, so a whole vector would take five instructions.
   * But older JDKs compile vectors badly once they have seen two widths.
   */
  static final VectorSpecies<Byte> BYTES =
      VectorWidths.LANES == 32 && Runtime.version().feature() >= 25
          ? ByteVector.SPECIES_128
          : VectorWidths.BYTES;

  static final int LANES = BYTES.length();
  static final byte NIBBLE = 15;

  /** At 32 · c: c times each low nibble, then times each high one. Wider loads ignore the rest. */
  static final byte[] PRODUCTS = new byte[256 * 32 + LANES];

  static {
    for (int c = 0; c < 256; c++) {
      for (int nibble = 0; nibble < 16; nibble++) {
        PRODUCTS[32 * c + nibble] = (byte) Gf256.multiply(c, nibble);
        PRODUCTS[32 * c + 16 + nibble] = (byte) Gf256.multiply(c, nibble << 4);
      }
    }
  }

  private VectorNibbles() {}
}
