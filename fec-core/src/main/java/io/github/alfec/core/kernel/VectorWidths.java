package io.github.alfec.core.kernel;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vectors that the kernel uses, all of one width: once C2 has seen two, it may box both, and
 * run ten times slower. Tests set {@code alfec.vector.bits} to run the code for a width that their
 * CPU lacks, which the JDK then emulates.
 */
final class VectorWidths {
  static final VectorSpecies<Byte> BYTES =
      VectorSpecies.of(
          byte.class,
          VectorShape.forBitSize(
              Integer.getInteger(
                  "alfec.vector.bits",
                  Math.min(512, ByteVector.SPECIES_PREFERRED.vectorBitSize()))));
  static final int LANES = BYTES.length();

  private VectorWidths() {}

  static int roundUp(int bytes) {
    return (bytes + LANES - 1) & -LANES;
  }
}
