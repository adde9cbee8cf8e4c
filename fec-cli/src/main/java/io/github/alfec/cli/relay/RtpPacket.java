package io.github.alfec.cli.relay;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** An RTP packet (RFC 3550, section 5.1), or bytes that happen to parse as one. */
record RtpPacket(int type, int sequence, int ssrc, ByteBuffer payload) {
  private static final int HEADER = 12;
  private static final int MAX_STEP = 100;

  /** Reads a datagram that starts at index 0. The payload is a view, less any padding. */
  static @Nullable RtpPacket parse(ByteBuffer datagram) {
    int length = datagram.limit();
    if (length < HEADER || !isVersion2(datagram, 0)) {
      return null;
    }
    int flags = datagram.get(0);
    int start = HEADER + 4 * (flags & 0xf);
    if ((flags & 0x10) != 0) {
      start += 4 + (start + 4 <= length ? 4 * datagram.getChar(start + 2) : 0);
    }
    int end = length - ((flags & 0x20) != 0 ? datagram.get(length - 1) & 0xff : 0);
    return start > end
        ? null
        : new RtpPacket(
            datagram.get(1) & 0x7f,
            datagram.getChar(2),
            datagram.getInt(8),
            datagram.slice(start, end - start));
  }

  /** Tells whether a datagram is RTCP: its types are (RFC 5761), and its lengths add up. */
  static boolean isRtcp(ByteBuffer datagram) {
    int at = 0;
    while (at + 4 <= datagram.limit()
        && isVersion2(datagram, at)
        && (datagram.get(at + 1) & 0xe0) == 0xc0) {
      at += 4 + 4 * datagram.getChar(at + 2);
    }
    return at > 0 && at == datagram.limit();
  }

  /** Tells whether this and another are neighbours in one stream, which chance does not mimic. */
  boolean isNear(RtpPacket other) {
    int step = Math.abs((short) (sequence - other.sequence));
    return ssrc == other.ssrc && type == other.type && step > 0 && step <= MAX_STEP;
  }

  private static boolean isVersion2(ByteBuffer datagram, int at) {
    return (datagram.get(at) & 0xc0) == 0x80;
  }
}
