package io.github.alfec.webrtc.framing;

import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.receive.Claim;
import io.github.alfec.stream.receive.Demultiplexer;
import io.github.alfec.stream.receive.FlowTable;
import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import org.jspecify.annotations.Nullable;

/** Takes packets out of RED, in front of the demultiplexer that sorts them. */
final class RedUnwrapper implements Demultiplexer {
  private final FlowTable flows;
  private final Demultiplexer next;
  private final Settings settings;
  private final WebRtcFormat format;
  private final Wrapping wrapping;

  /** The RED packet whose primary is on its way to a stream, for that stream's repairer. */
  static final class Wrapping {
    @Nullable Packet red;
    @Nullable Packet primary;
    int redundantCount;
  }

  RedUnwrapper(FlowTable flows, Demultiplexer next, Settings settings, Wrapping wrapping) {
    this.flows = flows;
    this.next = next;
    this.settings = settings;
    this.wrapping = wrapping;
    format = new WebRtcFormat(settings);
  }

  @Override
  public void source(Header header, Packet packet) {
    // A packet of padding alone has the type of RED, and nothing in it to unwrap.
    if (settings.roles[RtpLayout.type(packet)] != Scheme.RED
        || RedFormat.payloadLength(packet) == 0) {
      next.source(header, packet);
      return;
    }
    int count = RedFormat.redundantCount(packet);
    if (count < 0) {
      flows.drop(packet, Counter.MALFORMED);
      return;
    }
    Packet plain = RedFormat.primary(packet, count, flows.resources.packets);
    Format.Kind kind = format.parse(0, plain, header);
    if (kind == Format.Kind.SOURCE) {
      wrapping.red = packet;
      wrapping.primary = plain;
      wrapping.redundantCount = count;
      next.source(header, plain);
      wrapping.primary = null;
    } else if (kind == Format.Kind.REPAIR) {
      next.repair(header, plain);
    } else {
      flows.drop(plain, Counter.MALFORMED);
    }
    flows.resources.packets.give(packet);
  }

  @Override
  public void repair(Header header, Packet datagram) {
    next.repair(header, datagram);
  }

  @Override
  public Claim claim(Format.Kind kind, Header header, Packet datagram) {
    return next.claim(kind, header, datagram);
  }

  @Override
  public long nextDue() {
    return next.nextDue();
  }

  @Override
  public void decide(long time) {
    next.decide(time);
  }
}
