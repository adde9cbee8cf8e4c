package io.github.alfec.stream.wire;

import io.github.alfec.Code;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;

/** The envelope of all our own datagrams: a version and a type in front, and a CRC32C behind. */
public final class Wire {
  /** A packet of the {@code datagram} framing, sent as itself. */
  public static final int SOURCE = 0;

  /** A computed symbol of the {@code datagram} framing. */
  public static final int CODED = 1;

  /** A repair symbol of the {@code rtp} framing. */
  public static final int RTP_REPAIR = 2;

  /** Symbols of the {@code ts} framing. */
  public static final int TS = 3;

  /** A symbol of an object. */
  public static final int OBJECT = 4;

  /** A loss report. */
  public static final int REPORT = 5;

  /** What {@link #check} returns for anything that is not ours, or is damaged. */
  public static final int INVALID = -1;

  /** The length of the checksum. */
  public static final int TRAILER = 4;

  /** The longest spec. */
  public static final int MAX_SPEC = 1000;

  private static final byte VERSION_1 = (byte) 0xf1;

  private final CRC32C crc = new CRC32C();

  /** Writes the version and a type. */
  public static ByteBuffer start(ByteBuffer out, int type) {
    return out.put(VERSION_1).put((byte) type);
  }

  /** Returns a code's spec with its length in front, or refuses one that is too long. */
  public static byte[] specField(Code code) {
    byte[] spec = code.spec().getBytes(StandardCharsets.US_ASCII);
    if (spec.length > MAX_SPEC) {
      throw new IllegalArgumentException(
          "the spec has " + spec.length + " characters; a datagram carries at most " + MAX_SPEC);
    }
    return ByteBuffer.allocate(2 + spec.length).putChar((char) spec.length).put(spec).array();
  }

  /**
   * Returns the end of the spec whose length field is at an index, or -1 if it passes {@code end}.
   */
  public static int specEnd(ByteBuffer in, int at, int end) {
    if (at + 2 > end || in.getChar(at) > MAX_SPEC || at + 2 + in.getChar(at) > end) {
      return -1;
    }
    return at + 2 + in.getChar(at);
  }

  /**
   * Returns how many symbols of a block to send: all, or for a rateless code half as many again.
   */
  public static int symbolsToSend(Code code) {
    int k = code.sourceCount();
    return code.symbolCount() == Integer.MAX_VALUE ? k + k / 2 + 16 : code.symbolCount();
  }

  /** Returns the CRC32C of a range. */
  public int checksum(byte[] data, int from, int to) {
    crc.reset();
    crc.update(data, from, to - from);
    return (int) crc.getValue();
  }

  /**
   * Appends the checksum of a heap buffer's bytes from an index to its position; returns the end.
   */
  public int seal(ByteBuffer out, int from) {
    return out.putInt(
            checksum(out.array(), out.arrayOffset() + from, out.arrayOffset() + out.position()))
        .position();
  }

  /** Returns the type of the datagram in a range of a heap buffer, or {@link #INVALID}. */
  public int check(ByteBuffer in, int from, int to) {
    if (to - from < 2 + TRAILER
        || in.get(from) != VERSION_1
        || in.getInt(to - TRAILER)
            != checksum(in.array(), in.arrayOffset() + from, in.arrayOffset() + to - TRAILER)) {
      return INVALID;
    }
    return in.get(from + 1) & 0xff;
  }
}
