package io.github.alfec.stream.wire;

import java.nio.ByteBuffer;

/** Recognises what shares a port with RTP: RTCP (RFC 5761), STUN, ZRTP and DTLS (RFC 7983). */
public final class ControlTraffic {
  private static final int STUN_HEADER = 20;
  private static final int STUN_COOKIE = 0x2112a442;
  private static final int ZRTP_COOKIE = 0x5a525450;
  private static final int DTLS_HEADER = 13;

  /** SRTCP appends an index and a tag of 4 to 16 bytes. */
  private static final int MAX_SRTCP_TRAILER = 20;

  private ControlTraffic() {}

  /** Tells whether a range of a big-endian buffer is one of them. */
  public static boolean matches(ByteBuffer in, int from, int to) {
    int length = to - from;
    if (length < 4) {
      return false;
    }
    int first = in.get(from) & 0xff;
    if (first <= 3) {
      // RFC 3489 has no cookie, so there the length must do.
      return length >= STUN_HEADER
          && (in.getInt(from + 4) == STUN_COOKIE
              || (in.getChar(from) != 0 && STUN_HEADER + in.getChar(from + 2) == length));
    }
    if (first >= 16 && first <= 19) {
      return length >= Rtp.HEADER && in.getInt(from + 4) == ZRTP_COOKIE;
    }
    if (first >= 20 && first <= 63) {
      return length >= DTLS_HEADER;
    }
    return (first & 0xc0) == 0x80
        && (isCommonRtcpType(in.get(from + 1) & 0xff) || isRareRtcp(in, from, to));
  }

  /** Tells whether a second byte is in the range that RFC 5761 keeps for RTCP. */
  static boolean isRtcpType(byte type) {
    return (type & 0xe0) == 0xc0;
  }

  /** Tells whether a second byte is one of the types that start nearly all RTCP. */
  static boolean isCommonRtcpType(int type) {
    return type >= 200 && type <= 207;
  }

  /**
   * Tells whether a packet of version 2 has one of the other types that RFC 5761 keeps for RTCP,
   * and lengths that agree. RTP with a marker and a payload type from 64 to 95 has the same second
   * byte.
   */
  static boolean isRareRtcp(ByteBuffer in, int from, int to) {
    if (!isRtcpType(in.get(from + 1))) {
      return false;
    }
    int at = from;
    while (at + 4 <= to && (in.getChar(at) & 0xc0e0) == 0x80c0) {
      at += 4 + 4 * in.getChar(at + 2);
    }
    boolean encrypted = at + 8 <= to && to - at <= MAX_SRTCP_TRAILER && in.getChar(at) == 0x8000;
    return at == to || encrypted;
  }
}
