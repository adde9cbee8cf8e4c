package io.github.alfec.stream.wire;

import java.nio.ByteBuffer;

/** The start of every datagram of the {@code datagram} and {@code ts} framings. */
public final class StreamHeader {
  /** Its length. */
  public static final int SIZE = 12;

  private static final int NUMBER = 2;
  private static final int STREAM_ID = 4;
  private static final int BASE = 8;

  private StreamHeader() {}

  /** Reads it. */
  public static void parse(Packet datagram, Header header) {
    header.number = datagram.getChar(NUMBER);
    header.streamId = datagram.getInt(STREAM_ID);
    header.base = datagram.getInt(BASE);
  }

  /** Writes all of it but the number, at the start of a packet. */
  public static Packet compose(Packet datagram, int type, int streamId, long base) {
    return Wire.start(datagram, 0, type).putInt(STREAM_ID, streamId).putInt(BASE, (int) base);
  }

  /** Numbers a datagram that ends at {@code to}, and returns it with its checksum. */
  public static ByteBuffer seal(Packet datagram, char number, Wire wire) {
    return datagram.view(0, wire.seal(datagram.putChar(NUMBER, number), 0));
  }
}
