package io.github.alfec.webrtc.framing;

import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;
import java.nio.ByteBuffer;

/** The FEC header of RFC 5109's section 7, and its level 0. Higher levels are not read. */
final class UlpFecFormat {
  private static final int LONG_MASK = 0x40;
  private static final int MASK = 12;
  private static final int SHORT_BITS = 16;

  private UlpFecFormat() {}

  /**
   * Parses a range of an RTP packet, and cuts that to its level 0; returns where the level's
   * payload starts, or -1.
   */
  static int parse(Packet in, int at, int end, Header header) {
    int maskBytes = at < end && (in.data[at] & LONG_MASK) != 0 ? 6 : 2;
    int payload = at + MASK + maskBytes;
    if (payload > end || payload + in.getChar(at + 10) > end) {
      return -1;
    }
    header.streamId = header.repairFlow;
    header.parity.bits = in.getChar(at);
    header.base = in.getChar(at + 2);
    header.parity.timestamp = in.getInt(at + 4);
    header.parity.length = in.getChar(at + 8);
    MaskBits.read(in, at + MASK, 0, maskBytes, 0, MaskBits.begin(header), header);
    in.to = payload + in.getChar(at + 10);
    return MaskBits.finish(header) ? payload : -1;
  }

  /** Writes a parity packet, but for its own sequence number; inside RED if that has a type. */
  static void compose(
      Packet out, int type, int redType, Header header, int timestamp, ByteBuffer payload) {
    out.from = 0;
    Rtp.compose(out, redType == Settings.NONE ? type : redType, 0, timestamp, header.streamId);
    ByteBuffer bytes = out.buffer.clear().position(Rtp.HEADER);
    if (redType != Settings.NONE) {
      bytes.put((byte) type);
    }
    boolean isLong = header.span > SHORT_BITS;
    bytes
        .putChar((char) ((header.parity.bits & 0x3fff) | (isLong ? LONG_MASK << 8 : 0)))
        .putChar((char) header.base)
        .putInt(header.parity.timestamp)
        .putChar((char) header.parity.length)
        .putChar((char) payload.remaining());
    int maskBytes = isLong ? 6 : 2;
    MaskBits.write(out, bytes.position(), 0, maskBytes, 0, header);
    out.to = bytes.position(bytes.position() + maskBytes).put(payload).position();
  }
}
