package io.github.alfec.webrtc.framing;

import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.PacketPool;
import io.github.alfec.stream.wire.Rtp;
import java.util.List;

/** The payload of RFC 2198: a header for each block, and then the blocks, the primary one last. */
final class RedFormat {
  static final int MAX_OFFSET = (1 << 14) - 1;
  static final int MAX_BLOCK = (1 << 10) - 1;
  static final int BLOCK_HEADER = 4;

  private RedFormat() {}

  /** Returns the number of redundant blocks, or -1 if they do not fit the packet. */
  static int redundantCount(Packet red) {
    int first = RtpLayout.payload(red);
    int end = RtpLayout.payloadEnd(red);
    int at = first;
    int bytes = 0;
    for (; first >= 0 && at + BLOCK_HEADER < end && red.data[at] < 0; at += BLOCK_HEADER) {
      bytes += red.getInt(at) & MAX_BLOCK;
    }
    return first >= 0 && at + 1 + bytes <= end && red.data[at] >= 0
        ? (at - first) / BLOCK_HEADER
        : -1;
  }

  /** Returns the packet that was wrapped, with the header and padding of the RED packet. */
  static Packet primary(Packet red, int count, PacketPool pool) {
    int header = RtpLayout.payload(red);
    int from = blockStart(red, count, count);
    Packet plain = pool.take(header + red.to - from);
    System.arraycopy(red.data, 0, plain.data, 0, header);
    System.arraycopy(red.data, from, plain.data, header, red.to - from);
    RtpLayout.setType(plain, red.data[header + BLOCK_HEADER * count]);
    plain.from = 0;
    plain.to = header + red.to - from;
    return plain;
  }

  /** Returns how much older a redundant block's timestamp is. */
  static int offset(Packet red, int block) {
    return (blockHeader(red, block) >> 10) & MAX_OFFSET;
  }

  static int length(Packet red, int block) {
    return blockHeader(red, block) & MAX_BLOCK;
  }

  static int type(Packet red, int block) {
    return (blockHeader(red, block) >> 24) & 0x7f;
  }

  /** Returns a redundant block as a packet, which has no marker, CSRC or extension. */
  static Packet redundant(Packet red, int count, int block, long sequence, PacketPool pool) {
    int length = length(red, block);
    Packet packet = pool.take(Rtp.HEADER + length);
    packet.from = 0;
    packet.to = Rtp.HEADER + length;
    System.arraycopy(red.data, blockStart(red, count, block), packet.data, Rtp.HEADER, length);
    Rtp.compose(
        packet,
        type(red, block),
        (int) sequence,
        Rtp.timestamp(red) - offset(red, block),
        Rtp.ssrc(red));
    return packet;
  }

  /** Wraps a packet, with the payloads of some earlier ones, oldest first. */
  static Packet wrap(Packet plain, int redType, List<Packet> earlier, PacketPool pool) {
    int header = RtpLayout.payload(plain);
    int size = plain.to + 1;
    for (int i = 0; i < earlier.size(); i++) {
      size += BLOCK_HEADER + payloadLength(earlier.get(i));
    }
    Packet red = pool.take(size);
    red.buffer.clear().put(plain.data, 0, header);
    for (int i = 0; i < earlier.size(); i++) {
      Packet old = earlier.get(i);
      red.buffer.putInt(
          (0x80 | RtpLayout.type(old)) << 24
              | (Rtp.timestamp(plain) - Rtp.timestamp(old)) << 10
              | payloadLength(old));
    }
    red.buffer.put((byte) RtpLayout.type(plain));
    for (int i = 0; i < earlier.size(); i++) {
      red.buffer.put(
          earlier.get(i).data, RtpLayout.payload(earlier.get(i)), payloadLength(earlier.get(i)));
    }
    red.buffer.put(plain.data, header, plain.to - header);
    RtpLayout.setType(red, redType);
    red.from = 0;
    red.to = size;
    return red;
  }

  static int payloadLength(Packet packet) {
    return RtpLayout.payloadEnd(packet) - RtpLayout.payload(packet);
  }

  private static int blockHeader(Packet red, int block) {
    return red.getInt(RtpLayout.payload(red) + BLOCK_HEADER * block);
  }

  private static int blockStart(Packet red, int count, int block) {
    int at = RtpLayout.payload(red) + BLOCK_HEADER * count + 1;
    for (int i = 0; i < block; i++) {
      at += length(red, i);
    }
    return at;
  }
}
