package io.github.alfec.stream.ts;

import static io.github.alfec.stream.ts.TsFormat.PACKET;

import java.util.Arrays;

/**
 * Four bytes that stand for a block's null packets: the first one's bytes 1 and 3, the step of the
 * continuity counter, and the byte that fills the payload. Multiplexers differ in all of them.
 */
final class NullPattern {
  static final int USUAL = 0x1f1000ff;

  private NullPattern() {}

  /** Returns the pattern that starts with a null packet. */
  static int startingWith(byte[] packet) {
    return ((packet[1] & 0xff) << 24) | ((packet[3] & 0xff) << 16) | (packet[4] & 0xff);
  }

  /** Returns a pattern with the step that leads to its second packet. */
  static int withSecond(int pattern, byte[] packet) {
    return (pattern & 0xffff00ff) | (((packet[3] - (pattern >> 16)) & 0xf) << 8);
  }

  /** Writes the null packet at an index of a pattern. */
  static void write(int pattern, int index, byte[] packet) {
    packet[0] = TsFormat.SYNC;
    packet[1] = (byte) ((pattern >> 24) | 0x1f);
    packet[2] = (byte) 0xff;
    packet[3] =
        (byte) (((pattern >> 16) & 0xf0) | (((pattern >> 16) + index * (pattern >> 8)) & 0xf));
    Arrays.fill(packet, 4, PACKET, (byte) pattern);
  }
}
