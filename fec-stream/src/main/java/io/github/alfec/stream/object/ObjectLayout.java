package io.github.alfec.stream.object;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;

/**
 * How an object is cut into blocks, and where the fields of its datagrams lie.
 *
 * @param length the object's bytes
 * @param k the sources in a block
 * @param symbolSize the bytes in each
 */
record ObjectLayout(long length, int k, int symbolSize) {
  static final int BLOCK = 2;
  static final int ID = BLOCK + 4;

  /** From here to the end of the spec, all of an object's datagrams are the same. */
  static final int LENGTH = ID + 4;

  static final int DIGEST = LENGTH + 8;
  static final int SYMBOL_SIZE = DIGEST + 32;
  static final int SPEC = SYMBOL_SIZE + 2;

  /** Takes the fewest blocks, and then the smallest symbols, so that little is padding. */
  static ObjectLayout fit(long length, int k, int maxSymbolSize) {
    long sources = new ObjectLayout(length, k, maxSymbolSize).blocks() * k;
    return new ObjectLayout(length, k, (int) Math.max(1, (length + sources - 1) / sources));
  }

  long blocks() {
    return Math.max(0, length - 1) / ((long) k * symbolSize) + 1;
  }

  long offset(int block, int source) {
    return ((long) block * k + source) * symbolSize;
  }

  /** Returns how many bytes of a source belong to the object. */
  int bytes(int block, int source) {
    return (int) Math.max(0, Math.min(symbolSize, length - offset(block, source)));
  }

  /** Appends some of a block's sources to a heap buffer, with zeros past the object's end. */
  void readPadded(Storage object, int block, int first, int count, ByteBuffer out)
      throws IOException {
    int end = out.position() + count * symbolSize;
    long offset = offset(block, first);
    long real = Math.max(0, Math.min((long) count * symbolSize, length - offset));
    object.read(offset, out.limit(out.position() + (int) real));
    Arrays.fill(out.array(), out.arrayOffset() + out.position(), out.arrayOffset() + end, (byte) 0);
    out.limit(out.capacity()).position(end);
  }

  byte[] sha256(Storage object) throws IOException {
    MessageDigest digest = newSha256();
    ByteBuffer chunk = ByteBuffer.allocate(1 << 16);
    for (long at = 0; at < length; at += chunk.capacity()) {
      object.read(at, chunk.clear().limit((int) Math.min(chunk.capacity(), length - at)));
      digest.update(chunk.flip());
    }
    return digest.digest();
  }

  static MessageDigest newSha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
