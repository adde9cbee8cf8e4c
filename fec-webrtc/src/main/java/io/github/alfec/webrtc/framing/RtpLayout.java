package io.github.alfec.webrtc.framing;

import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;

/** Where the parts of an RTP packet lie, after its fixed header. The packet starts at index 0. */
final class RtpLayout {
  static final int PADDING = 0x20;
  static final int MARKER = 0x80;

  private static final int EXTENSION = 0x10;

  private RtpLayout() {}

  static int type(Packet packet) {
    return packet.data[1] & 0x7f;
  }

  /** Sets the payload type, and keeps the marker. */
  static void setType(Packet packet, int type) {
    packet.data[1] = (byte) ((packet.data[1] & MARKER) | type);
  }

  static boolean hasExtension(Packet packet) {
    return (packet.data[0] & EXTENSION) != 0;
  }

  static int afterCsrcs(Packet packet) {
    return Rtp.HEADER + 4 * (packet.data[0] & 0xf);
  }

  /** Returns where the payload starts, or -1 if the header passes the packet's end. */
  static int payload(Packet packet) {
    int at = afterCsrcs(packet);
    if (hasExtension(packet)) {
      at = at + 4 > packet.to ? Integer.MAX_VALUE : at + 4 + 4 * packet.getChar(at + 2);
    }
    return at <= packet.to ? at : -1;
  }

  /** Returns where the padding starts. If it is damaged, that may be before the payload. */
  static int payloadEnd(Packet packet) {
    return packet.to - ((packet.data[0] & PADDING) != 0 ? packet.data[packet.to - 1] & 0xff : 0);
  }
}
