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

  /** Writes the version and a type at an index. */
  public static Packet start(Packet out, int at, int type) {
    return out.putChar(at, VERSION_1 << 8 | type);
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

  /** Writes the checksum of a packet's bytes from an index on behind them; returns its end. */
  public int seal(Packet out, int from) {
    out.putInt(out.to, checksum(out.data, from, out.to));
    return out.to + TRAILER;
  }

  /** Returns the type of the datagram from an index to a packet's end, or {@link #INVALID}. */
  public int check(Packet in, int from) {
    int end = in.to - TRAILER;
    if (end - from < 2
        || in.data[from] != VERSION_1
        || in.getInt(end) != checksum(in.data, from, end)) {
      return INVALID;
    }
    return in.data[from + 1] & 0xff;
  }
}
