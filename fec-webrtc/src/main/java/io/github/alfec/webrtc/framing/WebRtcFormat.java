package io.github.alfec.webrtc.framing;

import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;

/** Tells media from parity by the payload type. RED counts as media until it is unwrapped. */
final class WebRtcFormat implements Format {
  private final Settings settings;

  WebRtcFormat(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Kind parse(int portOffset, Packet datagram, Header header) {
    Kind kind = Rtp.parse(datagram, header);
    Scheme role = kind == Kind.SOURCE ? settings.roles[RtpLayout.type(datagram)] : null;
    if (role == null || role == Scheme.RED) {
      return kind;
    }
    int at = RtpLayout.payload(datagram);
    int end = RtpLayout.payloadEnd(datagram);
    if (at < 0 || end <= at) {
      return Kind.MALFORMED;
    }
    header.number = header.base;
    header.repairFlow = header.streamId;
    header.portOffset = portOffset;
    // A second parsing must not take the payload's last byte for the count of its padding.
    datagram.to = end;
    datagram.data[0] &= (byte) ~RtpLayout.PADDING;
    datagram.from =
        role == Scheme.ULPFEC
            ? UlpFecFormat.parse(datagram, at, end, header)
            : FlexFecFormat.parse(role == Scheme.FLEXFEC_03, datagram, at, end, header);
    return datagram.from < 0 ? Kind.MALFORMED : Kind.REPAIR;
  }
}
