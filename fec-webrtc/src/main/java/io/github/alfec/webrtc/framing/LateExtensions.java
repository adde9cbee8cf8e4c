package io.github.alfec.webrtc.framing;

import io.github.alfec.stream.parity.Unprotected;
import io.github.alfec.stream.wire.Packet;
import java.util.Arrays;
import java.util.Map;

/**
 * The header extensions (RFC 8285) that Chrome fills in after it has protected a packet. Their
 * values count as zeros in parity, so a rebuilt packet has zeros there.
 */
final class LateExtensions implements Unprotected {
  private static final int ONE_BYTE = 0xbede;
  private static final int TWO_BYTES = 0x1000;
  private static final int LAST_ID = 15;
  private static final int NEVER = 256;

  /** Of video-timing, only the times of the pacer and the network are late. */
  private static final int VIDEO_TIMING_PROTECTED = 7;

  /** For each id: the first byte of its value that is late. */
  private final int[] lateFrom = new int[256];

  /** Takes the URI of each id, in lower case. */
  LateExtensions(Map<Integer, String> uris) {
    Arrays.fill(lateFrom, NEVER);
    uris.forEach(
        (id, uri) -> {
          if (id < lateFrom.length
              && uri.matches(".*(:toffset|/abs-send-time|transport-wide-cc.*)")) {
            lateFrom[id] = 0;
          } else if (id < lateFrom.length && uri.endsWith("/video-timing")) {
            lateFrom[id] = VIDEO_TIMING_PROTECTED;
          }
        });
  }

  @Override
  public void cancel(Packet member, byte[] sum) {
    int end = RtpLayout.payload(member);
    int at = RtpLayout.afterCsrcs(member);
    if (end <= at) {
      return;
    }
    boolean oneByte = member.getChar(at) == ONE_BYTE;
    if (!oneByte && (member.getChar(at) & 0xfff0) != TWO_BYTES) {
      return;
    }
    for (at += 4; at < end; ) {
      int first = member.data[at++] & 0xff;
      int id = oneByte ? first >> 4 : first;
      if (at == end || (oneByte && id == LAST_ID)) {
        return;
      }
      int length = id == 0 ? 0 : oneByte ? (first & 0xf) + 1 : member.data[at++] & 0xff;
      for (int i = at + lateFrom[id]; i < at + length && at + length <= end; i++) {
        sum[i] ^= member.data[i];
      }
      at += length;
    }
  }
}
