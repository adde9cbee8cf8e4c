package io.github.alfec.webrtc.framing;

import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;
import java.nio.ByteBuffer;

/**
 * The FEC header of RFC 8627's section 4.2, and that of its draft 03. The draft names the protected
 * SSRC in the header and not as a CSRC, sets k in the last word of a mask and not in the others,
 * and has a k in the third word too.
 */
final class FlexFecFormat {
  /** The longest headers, RTP's included. */
  static final int MAX_HEADERS = Rtp.HEADER + 32;

  private static final int RETRANSMISSION = 0x80;
  private static final int FIXED = 0x40;
  private static final int[] WORD_BYTES = {2, 4, 8};

  private FlexFecFormat() {}

  /** Parses a range of an RTP packet; returns where the repair payload starts, or -1. */
  static int parse(boolean draft, Packet in, int at, int end, Header header) {
    if (at + 12 > end) {
      return -1;
    }
    int form = in.data[at] & (RETRANSMISSION | FIXED);
    if (form == RETRANSMISSION && !draft) {
      return parseRetransmission(in, at, end, header);
    }
    int base = at + (draft ? 16 : 8);
    // A packet that protects several streams is of no use to one of them alone.
    int streams = draft ? in.data[at + 8] : in.data[0] & 0xf;
    if (streams != 1 || base + 4 > end || form > (draft ? 0 : FIXED)) {
      return -1;
    }
    header.parity.bits = in.getChar(at);
    header.parity.length = in.getChar(at + 2);
    header.parity.timestamp = in.getInt(at + 4);
    header.streamId = in.getInt(draft ? at + 12 : Rtp.HEADER);
    header.base = in.getChar(base);
    return form == FIXED
        ? parseGrid(in, base + 2, header)
        : parseMask(draft, in, base + 2, end, header);
  }

  private static int parseMask(boolean draft, Packet in, int from, int end, Header header) {
    int[] members = MaskBits.begin(header);
    int at = from;
    int offset = 0;
    for (int word = 0; word < WORD_BYTES.length && at + WORD_BYTES[word] <= end; word++) {
      boolean hasK = draft || word < 2;
      offset = MaskBits.read(in, at, hasK ? 1 : 0, WORD_BYTES[word], offset, members, header);
      boolean last = !hasK || (in.data[at] < 0) == draft;
      at += WORD_BYTES[word];
      if (last) {
        return MaskBits.finish(header) ? at : -1;
      }
    }
    return -1;
  }

  /** Section 4.2.2.2: a row of L packets, or a column of D that are L apart. */
  private static int parseGrid(Packet in, int at, Header header) {
    int l = in.data[at] & 0xff;
    int d = in.data[at + 1] & 0xff;
    int step = d > 1 ? l : 1;
    header.count = d > 1 ? d : l;
    header.span = (header.count - 1) * step + 1;
    if (l == 0 || header.span > Window.SIZE / 2) {
      return -1;
    }
    int[] members = header.membersToFill();
    for (int i = 0; i < header.count; i++) {
      members[i] = i * step;
    }
    // A row that columns will follow says nothing of how far those have got.
    header.parity.completes = d == 1 ? -Window.SIZE : 0;
    return at + 2;
  }

  /** Section 4.2.2.3: a whole packet, which is the parity of itself. */
  private static int parseRetransmission(Packet in, int at, int end, Header header) {
    header.parity.bits = in.getChar(at);
    header.base = in.getChar(at + 2);
    header.parity.timestamp = in.getInt(at + 4);
    header.streamId = in.getInt(at + 8);
    header.parity.length = end - at - Rtp.HEADER;
    header.parity.completes = -Window.SIZE;
    header.count = 1;
    header.span = 1;
    header.membersToFill()[0] = 0;
    return at + Rtp.HEADER;
  }

  /** Writes a parity packet, but for its own sequence number. */
  static void compose(
      boolean draft, Packet out, int type, Header header, int timestamp, ByteBuffer payload) {
    out.from = 0;
    Rtp.compose(out, (draft ? 0 : 1 << 8) | type, 0, timestamp, header.repairFlow);
    ByteBuffer bytes = out.buffer.clear().position(Rtp.HEADER);
    if (!draft) {
      bytes.putInt(header.streamId);
    }
    bytes
        .putChar((char) (header.parity.bits & 0x3fff))
        .putChar((char) header.parity.length)
        .putInt(header.parity.timestamp);
    if (draft) {
      bytes.putInt(1 << 24).putInt(header.streamId);
    }
    bytes.putChar((char) header.base);
    for (int word = 0, offset = 0; offset < header.span; word++) {
      int at = bytes.position();
      boolean hasK = draft || word < 2;
      offset = MaskBits.write(out, at, hasK ? 1 : 0, WORD_BYTES[word], offset, header);
      out.data[at] |= (byte) (hasK && (offset >= header.span) == draft ? 0x80 : 0);
      bytes.position(at + WORD_BYTES[word]);
    }
    out.to = bytes.put(payload).position();
  }
}
