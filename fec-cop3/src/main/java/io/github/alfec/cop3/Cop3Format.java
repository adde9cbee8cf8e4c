package io.github.alfec.cop3;

import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;
import java.nio.ByteBuffer;

/** The bytes of SMPTE 2022-1. A parity packet's members are {@code base + j * offset}. */
final class Cop3Format implements Format {
  static final int HEADER = 28;

  /** The repair flows. */
  static final int COLUMNS = 0;

  static final int ROWS = 1;

  private static final int BASE = 12;
  private static final int LENGTH = 14;
  private static final int PAYLOAD_TYPE = 16;
  private static final int TIMESTAMP = 20;
  private static final int KIND = 24;
  private static final int OFFSET = 25;
  private static final int COUNT = 26;
  private static final int OWN_PAYLOAD_TYPE = 96;
  private static final int ROW_BIT = 0x40;
  private static final int TYPE_BITS = 0x38;

  @Override
  public Kind parse(int portOffset, Packet datagram, Header header) {
    if (portOffset == 0) {
      return Rtp.parse(datagram, header);
    }
    byte[] in = datagram.data;
    if (datagram.to < HEADER
        || (in[0] & 0xc0) != 0x80
        || (in[PAYLOAD_TYPE] & 0x80) == 0
        || (in[KIND] & TYPE_BITS) != 0
        || in[OFFSET] == 0
        || in[COUNT] == 0) {
      return Kind.MALFORMED;
    }
    int offset = in[OFFSET] & 0xff;
    header.unnamed = true;
    header.number = Rtp.number(datagram);
    header.portOffset = portOffset;
    header.repairFlow = (in[KIND] & ROW_BIT) != 0 ? ROWS : COLUMNS;
    header.base = datagram.getChar(BASE);
    header.count = in[COUNT] & 0xff;
    header.span = (header.count - 1) * offset + 1;
    int[] members = header.membersToFill();
    for (int j = 0; j < header.count; j++) {
      members[j] = j * offset;
    }
    Header.Parity parity = header.parity;
    parity.bits = (Rtp.bits(datagram) & 0xff80) | (in[PAYLOAD_TYPE] & 0x7f);
    parity.length = datagram.getChar(LENGTH);
    parity.timestamp = datagram.getInt(TIMESTAMP);
    parity.completes = offset == 1 ? header.span : 1;
    datagram.from = HEADER;
    return Kind.REPAIR;
  }

  /** Writes a parity packet, but for its own sequence number. */
  static void compose(Packet out, Header header, int offset, int timestamp, ByteBuffer payload) {
    Header.Parity parity = header.parity;
    out.copy(payload, HEADER);
    out.from = 0;
    Rtp.compose(out, (parity.bits & 0xff80) | OWN_PAYLOAD_TYPE, 0, timestamp, 0);
    out.buffer
        .position(BASE)
        .putChar((char) header.base)
        .putChar((char) parity.length)
        .putInt((0x80 | parity.bits) << 24)
        .putInt(parity.timestamp)
        .put((byte) (header.repairFlow == ROWS ? ROW_BIT : 0))
        .put((byte) offset)
        .put((byte) header.count)
        .put((byte) 0);
  }

  /** Numbers a parity packet, and returns it. */
  static ByteBuffer seal(Packet datagram, char number) {
    Rtp.setNumber(datagram, 0, number);
    return datagram.view();
  }
}
