package io.github.alfec.stream.wire;

/** The fixed RTP header of RFC 3550, at the start of a packet's content. */
public final class Rtp {
  /** Its length. */
  public static final int HEADER = 12;

  private static final int EXTENSION_BIT = 0x10;

  private Rtp() {}

  /** Tells RTP from the other traffic of a media port, and reads its SSRC and sequence number. */
  public static Format.Kind parse(Packet datagram, Header header) {
    if (!isValid(datagram)) {
      return ControlTraffic.matches(datagram.buffer, datagram.from, datagram.to)
          ? Format.Kind.CONTROL
          : Format.Kind.MALFORMED;
    }
    header.streamId = ssrc(datagram);
    header.base = number(datagram);
    header.mayBeControl =
        ControlTraffic.isRtcpType(datagram.data[datagram.from + 1])
            && ControlTraffic.isRareRtcp(datagram.buffer, datagram.from, datagram.to);
    return Format.Kind.SOURCE;
  }

  /** As {@link #parse}, for what an application gives to a sender: anything else is refused. */
  public static Format.Kind require(Packet packet, Header header) {
    Format.Kind kind = parse(packet, header);
    if (kind == Format.Kind.MALFORMED) {
      throw new IllegalArgumentException(
          "a packet of "
              + packet.length()
              + " bytes is not RTP, which has a 12-byte header of version 2, nor RTCP, STUN or"
              + " DTLS");
    }
    return kind;
  }

  /** Tells whether a packet is RTP of version 2, and not RTCP on the same port. */
  public static boolean isValid(Packet packet) {
    return packet.length() >= HEADER
        && (packet.data[packet.from] & 0xc0) == 0x80
        && !ControlTraffic.isCommonRtcpType(packet.data[packet.from + 1] & 0xff);
  }

  /** Returns the sequence number. */
  public static int number(Packet packet) {
    return packet.getChar(packet.from + 2);
  }

  /** Returns the version, the flags and the payload type. */
  public static int bits(Packet packet) {
    return packet.getChar(packet.from);
  }

  /** Returns the timestamp. */
  public static int timestamp(Packet packet) {
    return packet.getInt(packet.from + 4);
  }

  /** Returns the SSRC. */
  public static int ssrc(Packet packet) {
    return packet.getInt(packet.from + 8);
  }

  /** Writes a fixed header, as version 2, at the start of a packet's content. */
  public static void compose(Packet packet, int bits, int number, int timestamp, int ssrc) {
    packet
        .putInt(packet.from, 0x80000000 | ((bits & 0x3fff) << 16) | (char) number)
        .putInt(packet.from + 4, timestamp)
        .putInt(packet.from + 8, ssrc);
  }

  /** Sets the sequence number of the packet that starts at an index. */
  public static void setNumber(Packet packet, int at, char number) {
    packet.putChar(at + 2, number);
  }

  /**
   * Hashes the timestamp and samples of the payload. A resend may have other header extensions, and
   * then another SRTP tag at its end, so those are left out.
   */
  public static int fingerprint(Packet packet) {
    int from = packet.from + HEADER + 4 * (packet.data[packet.from] & 0xf);
    boolean extended = (packet.data[packet.from] & EXTENSION_BIT) != 0 && from + 4 <= packet.to;
    from += extended ? 4 + 4 * packet.getChar(from + 2) : 0;
    from = from < packet.to ? from : packet.from + HEADER;
    long hash = mix(timestamp(packet), packet.to - from);
    hash = mix(hash, word(packet, from));
    hash = mix(hash, word(packet, from + 8));
    hash = mix(hash, word(packet, (from + packet.to) / 2));
    return (int) (mix(hash, extended ? 0 : word(packet, Math.max(from, packet.to - 8))) >>> 32);
  }

  /** Returns the eight bytes at an index, with zeros for those past the content's end. */
  public static long word(Packet packet, int at) {
    if (at + 8 <= packet.to) {
      return packet.getLong(at);
    }
    return at >= packet.to ? 0 : packet.getLong(packet.to - 8) << (8 * (at + 8 - packet.to));
  }

  private static long mix(long hash, long word) {
    return (Long.rotateLeft(hash, 29) ^ word) * 0x9e3779b97f4a7c15L;
  }
}
