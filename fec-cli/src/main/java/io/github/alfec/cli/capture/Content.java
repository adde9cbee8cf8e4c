package io.github.alfec.cli.capture;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * What the datagrams of a stream hold, as far as their bytes show. One datagram can mislead, so a
 * stream is judged by most of its own.
 */
public enum Content {
  /** Anything but the control and repair packets that accompany RTP. */
  ANY,
  /** RTP media. */
  RTP,
  /** A transport stream, bare or in RTP. */
  TRANSPORT_STREAM,
  /** What the {@code datagram} framing sends. */
  PROTECTED_DATAGRAMS,
  /** What the {@code ts} framing sends. */
  PROTECTED_TS,
  /** What the {@code rlc} framing sends, whose media and repair only their ports tell apart. */
  PROTECTED_RLC,
  /** What an object's sender sends. */
  OBJECT,
  /** Whatever has sequence numbers that show a loss. */
  NUMBERED;

  private static final byte SYNC = 0x47;
  private static final List<Integer> UNIT_SIZES = List.of(188, 192, 204);

  /** Tells whether a datagram, from index 0 to its limit, looks like this. */
  public boolean matches(ByteBuffer datagram) {
    return switch (this) {
      case PROTECTED_RLC -> true;
      case ANY -> !accompaniesRtp(datagram);
      case RTP -> isVersion2(datagram, 12) && !accompaniesRtp(datagram);
      case TRANSPORT_STREAM -> hasSyncBytes(datagram) && !accompaniesRtp(datagram);
      case PROTECTED_DATAGRAMS -> isOurs(datagram, 0, 0) || isOurs(datagram, 0, 1);
      case PROTECTED_TS -> isOurs(datagram, 0, 3);
      case OBJECT -> isOurs(datagram, 0, 4);
      case NUMBERED ->
          RTP.matches(datagram)
              || PROTECTED_DATAGRAMS.matches(datagram)
              || PROTECTED_TS.matches(datagram);
    };
  }

  private static boolean isVersion2(ByteBuffer datagram, int leastLength) {
    return datagram.limit() >= leastLength && (datagram.get(0) & 0xc0) == 0x80;
  }

  private static boolean accompaniesRtp(ByteBuffer datagram) {
    return isVersion2(datagram, 8)
        && ((datagram.get(1) & 0xf8) == 200 || isOurs(datagram, 12, 2) || isCop3Parity(datagram));
  }

  private static boolean isOurs(ByteBuffer datagram, int at, int type) {
    return datagram.limit() >= at + 16 && datagram.getChar(at) == 0xf100 + type;
  }

  /** SMPTE 2022-1 fixes the E bit, the mask, the type and the index, and has no offset of 0. */
  private static boolean isCop3Parity(ByteBuffer datagram) {
    return datagram.limit() >= 28
        && (datagram.getInt(16) & 0x80ffffff) == 0x80000000
        && (datagram.get(24) & 0xbf) == 0
        && datagram.get(25) != 0;
  }

  /** Looks for a sync byte in every unit. Fewer than three count only if the last unit is whole. */
  private static boolean hasSyncBytes(ByteBuffer datagram) {
    int length = datagram.limit();
    for (int size : UNIT_SIZES) {
      for (int first = 0; first < Math.min(size, length); first++) {
        int at = first;
        while (at < length && datagram.get(at) == SYNC) {
          at += size;
        }
        if (at == length || (at > length && at - first >= 3 * size)) {
          return true;
        }
      }
    }
    return false;
  }
}
