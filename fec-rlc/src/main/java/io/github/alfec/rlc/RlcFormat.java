package io.github.alfec.rlc;

import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The bytes of RFC 8681: its payload ids (section 4.1), and how an ADU becomes symbols (section
 * 3.2). A packet has the first three bytes of its ADUI in front of it, from index 0.
 */
final class RlcFormat implements Format {
  static final int REPAIR_PORT = 2;

  /** The flow id, which is always 0, and the length. */
  static final int PREFIX = 3;

  static final int REPAIR_HEADER = 8;
  private static final int ESI = 4;

  /** E. */
  final int symbolSize;

  RlcFormat(int symbolSize) {
    this.symbolSize = symbolSize;
  }

  @Override
  public int headroom() {
    return PREFIX;
  }

  @Override
  public Kind parse(int portOffset, Packet datagram, Header header) {
    header.unnamed = true;
    header.portOffset = portOffset;
    if (portOffset == 0) {
      if (datagram.length() < ESI) {
        return Kind.MALFORMED;
      }
      datagram.to -= ESI;
      header.base = datagram.getInt(datagram.to);
      header.span = symbols(datagram.length());
      writePrefix(datagram);
      return header.span <= CodingCoefficients.MAX_WINDOW ? Kind.SOURCE : Kind.MALFORMED;
    }
    int bytes = datagram.length() - REPAIR_HEADER;
    if (bytes < symbolSize || bytes % symbolSize != 0) {
      return Kind.MALFORMED;
    }
    header.number = datagram.getChar(PREFIX);
    header.density = datagram.getChar(PREFIX + 2) >> 12;
    header.span = datagram.getChar(PREFIX + 2) & CodingCoefficients.MAX_WINDOW;
    header.base = datagram.getInt(PREFIX + 4);
    header.count = bytes / symbolSize;
    datagram.from += REPAIR_HEADER;
    return header.span > 0 ? Kind.REPAIR : Kind.MALFORMED;
  }

  /** Returns the symbols of an ADU. */
  int symbols(int length) {
    return (PREFIX + length + symbolSize - 1) / symbolSize;
  }

  static void writePrefix(Packet adu) {
    adu.data[0] = 0;
    adu.putChar(1, adu.length());
  }

  /** Returns the length that an ADUI's first symbol gives, or -1 if it is not of our flow. */
  static int lengthIn(Packet adui) {
    return adui.data[0] == 0 ? adui.getChar(1) : -1;
  }

  /** Narrows an ADUI of some length to its ADU, and tells whether its padding is all zeros. */
  boolean narrow(Packet adui, int length) {
    adui.from = PREFIX;
    adui.to = PREFIX + length;
    int end = symbols(length) * symbolSize;
    while (end > adui.to && adui.data[end - 1] == 0) {
      end--;
    }
    return end == adui.to;
  }

  /** Returns one symbol of a packet's ADUI. A last one is padded in the scratch packet. */
  ByteBuffer symbol(Packet adu, int index, Packet scratch) {
    int from = index * symbolSize;
    if (from + symbolSize <= adu.to) {
      return adu.view(from, from + symbolSize);
    }
    System.arraycopy(adu.data, from, scratch.data, 0, adu.to - from);
    Arrays.fill(scratch.data, adu.to - from, symbolSize, (byte) 0);
    return scratch.view(0, symbolSize);
  }

  /** Returns the source packet of an ADU, which has room after it. */
  static ByteBuffer composeSource(Packet adu, long esi) {
    return adu.putInt(adu.to, (int) esi).view(adu.from, adu.to + ESI);
  }

  /** Writes the header of a repair packet, and returns the buffer for its symbols. */
  static ByteBuffer composeRepair(Packet out, char key, int density, int symbols, long first) {
    out.from = 0;
    return out.buffer
        .clear()
        .putChar(key)
        .putChar((char) (density << 12 | symbols))
        .putInt((int) first);
  }

  /** Hashes samples of an ADU, to tell a repeat from another packet with its ESI. */
  static int fingerprint(Packet adu) {
    long hash = adu.length();
    for (int i = 0; i < 4; i++) {
      hash = mix(hash, adu, adu.from + 8 * i);
    }
    hash = mix(hash, adu, (adu.from + adu.to) / 2);
    return (int) (mix(hash, adu, adu.to - 8) >>> 32);
  }

  private static long mix(long hash, Packet adu, int at) {
    long word = 0;
    if (adu.length() >= 8) {
      word = adu.getLong(Math.min(at, adu.to - 8));
    }
    for (int i = adu.from; adu.length() < 8 && i < adu.to; i++) {
      word = word << 8 | (adu.data[i] & 0xff);
    }
    return (Long.rotateLeft(hash, 29) ^ word) * 0x9e3779b97f4a7c15L;
  }
}
