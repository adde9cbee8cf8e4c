package io.github.alfec.cli.relay;

import io.github.alfec.cli.capture.Content;
import io.github.alfec.stream.mpegts.TsSplitter;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a splitter with the transport stream in a port's datagrams, be it bare or in RTP.
 *
 * <p>A bare stream may be cut anywhere, so one datagram can look like anything. The stream counts
 * as RTP from the second of two neighbouring packets on, and until it is plainly bare again.
 * Nothing need wait for that verdict: if a datagram that does not go on from the one before loses a
 * header that was none, it loses only the end of a packet whose start never came.
 */
final class TsInUdp {
  private static final byte SYNC = 0x47;
  private static final int PACKET = 188;
  private static final int M2TS_UNIT = 192;
  private static final int MAX_UNIT = 204;
  private static final List<Integer> UNIT_SIZES = List.of(PACKET, M2TS_UNIT, MAX_UNIT);

  /** Foreign datagrams in a row that end an RTP stream, though each is too short to show why. */
  private static final int MAX_STRAYS = 32;

  private final TsSplitter splitter;

  /** The last bytes of a bare stream, at the end; zeros while there is none. */
  private final byte[] tail = new byte[MAX_UNIT];

  private @Nullable RtpPacket previous;
  private boolean inRtp;
  private boolean wasBare;
  private boolean wasWhole = true;
  private int ssrc;
  private int strays;

  TsInUdp(TsSplitter splitter) {
    this.splitter = splitter;
  }

  /** Takes a datagram, and returns false if it is neither part of the stream nor its RTCP. */
  boolean add(ByteBuffer bytes) {
    ByteBuffer datagram = bytes.slice();
    if (!datagram.hasRemaining() || RtpPacket.isRtcp(datagram)) {
      return true;
    }
    RtpPacket rtp = RtpPacket.parse(datagram);
    boolean neighbour = rtp != null && previous != null && rtp.isNear(previous);
    previous = rtp;
    if (rtp != null && isWrapped(datagram, rtp, neighbour)) {
      inRtp |= neighbour;
      addWrapped(rtp);
    } else if (!inRtp || Content.TRANSPORT_STREAM.matches(datagram) || ++strays > MAX_STRAYS) {
      addBare(datagram);
    } else {
      return false;
    }
    return true;
  }

  private boolean isWrapped(ByteBuffer datagram, RtpPacket rtp, boolean neighbour) {
    boolean whole = UNIT_SIZES.stream().anyMatch(size -> isWhole(rtp.payload(), size));
    return inRtp ? whole || rtp.ssrc() == ssrc : (whole || neighbour) && !goesOn(datagram);
  }

  private void addWrapped(RtpPacket rtp) {
    if (wasBare) {
      if (isWhole(rtp.payload(), PACKET)) {
        splitter.flush(); // The packet that the bare stream left open will never end.
      }
      Arrays.fill(tail, (byte) 0);
      wasBare = false;
    }
    ssrc = rtp.ssrc();
    strays = 0;
    feed(rtp.payload());
  }

  private void addBare(ByteBuffer datagram) {
    if (inRtp) {
      splitter.flush();
      inRtp = false;
    }
    wasBare = true;
    int kept = Math.min(tail.length, datagram.limit());
    System.arraycopy(tail, kept, tail, 0, tail.length - kept);
    datagram.get(datagram.limit() - kept, tail, tail.length - kept, kept);
    feed(datagram);
  }

  private void feed(ByteBuffer bytes) {
    splitter.add(bytes);
    boolean whole = isWhole(bytes, PACKET);
    // The last of whole packets need not wait for the next datagram. One sync byte may be chance.
    if (whole && (wasWhole || bytes.limit() > PACKET) && splitter.unitSize() <= PACKET) {
      splitter.flush();
    }
    wasWhole = whole;
  }

  /** Tells whether the sync bytes of the bare stream so far go on through a datagram. */
  private boolean goesOn(ByteBuffer datagram) {
    for (int size : UNIT_SIZES) {
      for (int first = 0; wasBare && first < Math.min(size, datagram.limit()); first++) {
        if (tail[tail.length - size + first] == SYNC && hasSyncBytes(datagram, first, size)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isWhole(ByteBuffer bytes, int size) {
    return bytes.hasRemaining()
        && bytes.limit() % size == 0
        && hasSyncBytes(bytes, size == M2TS_UNIT ? size - PACKET : 0, size);
  }

  private static boolean hasSyncBytes(ByteBuffer bytes, int first, int size) {
    for (int at = first; at < bytes.limit(); at += size) {
      if (bytes.get(at) != SYNC) {
        return false;
      }
    }
    return true;
  }
}
