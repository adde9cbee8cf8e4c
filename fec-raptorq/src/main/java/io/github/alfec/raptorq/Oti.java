package io.github.alfec.raptorq;

import io.github.alfec.raptorq.codec.RaptorQCodec;
import java.nio.ByteBuffer;

/**
 * The FEC Object Transmission Information of section 3.3, and the source blocks that follow from it
 * by section 4.4.1.2.
 *
 * @param f the transfer length
 * @param t the symbol size
 * @param z the source blocks
 * @param n the sub-blocks in each
 * @param al the symbol alignment
 */
record Oti(long f, int t, int z, int n, int al) {
  /** The bytes of the FEC Payload ID, section 3.2. */
  static final int PAYLOAD_ID = 4;

  private static final int BYTES = 12;
  private static final int MAX_BLOCKS = 255;

  Oti {
    require(t > 0 && z > 0 && n > 0 && al > 0, "T, Z, N and Al must be positive", f, t, z, n, al);
    require(t % al == 0, "T must be a multiple of Al", f, t, z, n, al);
    require(n <= t / al, "N may be at most T / Al", f, t, z, n, al);
    require(
        f <= (long) t * z * RaptorQCodec.MAX_SOURCES,
        "a source block may have at most " + RaptorQCodec.MAX_SOURCES + " symbols",
        f,
        t,
        z,
        n,
        al);
  }

  static Oti parse(byte[] bytes) {
    if (bytes.length != BYTES) {
      throw new IllegalArgumentException("an OTI has " + BYTES + " bytes, not " + bytes.length);
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    return new Oti(
        in.getLong(0) >>> 24, in.getChar(6), bytes[8] & 0xff, in.getChar(9), bytes[11] & 0xff);
  }

  /** Derives the rest by section 4.3, for a working memory that holds any block. */
  static Oti derive(long f, int t) {
    if (t < 1 || t > Character.MAX_VALUE) {
      throw new IllegalArgumentException("symbol size " + t + " is outside 1 to 65535");
    }
    long z = Math.max(1, ceil(ceil(f, t), RaptorQCodec.MAX_SOURCES));
    if (z > MAX_BLOCKS) {
      throw new IllegalArgumentException(
          "symbol size "
              + t
              + " is too small for "
              + f
              + " bytes, which need at least "
              + ceil(f, (long) MAX_BLOCKS * RaptorQCodec.MAX_SOURCES));
    }
    return new Oti(f, t, (int) z, 1, t % 4 == 0 ? 4 : 1);
  }

  byte[] toBytes() {
    return ByteBuffer.allocate(BYTES)
        .putLong(f << 24 | t)
        .put((byte) z)
        .putChar((char) n)
        .put((byte) al)
        .array();
  }

  /** Returns K for a source block. The long blocks come first. */
  int sources(int block) {
    return (int) (firstSource(block + 1) - firstSource(block));
  }

  /** Returns how many source symbols the blocks before one have. */
  long firstSource(int block) {
    return partition(ceil(f, t), z, block);
  }

  /** Returns where a sub-block's sub-symbol starts within a symbol. */
  int subSymbolStart(int subBlock) {
    return (int) partition(t / al, n, subBlock) * al;
  }

  /** Returns where a piece starts, by Partition[I, J]. */
  private static long partition(long i, int j, int piece) {
    return i / j * piece + Math.min(piece, i % j);
  }

  private static long ceil(long a, long b) {
    return (a + b - 1) / b;
  }

  private static void require(boolean holds, String rule, long f, int t, int z, int n, int al) {
    if (!holds) {
      throw new IllegalArgumentException(
          "the OTI has F="
              + f
              + ", T="
              + t
              + ", Z="
              + z
              + ", N="
              + n
              + ", Al="
              + al
              + ", but "
              + rule);
    }
  }
}
