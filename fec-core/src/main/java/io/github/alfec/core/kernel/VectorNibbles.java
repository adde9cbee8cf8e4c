package io.github.alfec.core.kernel;

import static io.github.alfec.core.kernel.VectorWidths.LANES;

import io.github.alfec.core.gf256.Gf256;

/** The tables for multiplying by byte shuffles: c · x is c · (x & 15) + c · (x & 240). */
final class VectorNibbles {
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
