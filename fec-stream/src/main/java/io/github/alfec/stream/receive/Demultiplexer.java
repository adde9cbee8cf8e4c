package io.github.alfec.stream.receive;

import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;

/**
 * The second part of a framing: it says which stream a datagram belongs to, and is the only part
 * that knows a stream's identity. It starts streams in its {@link FlowTable}, and calls {@link
 * SourceFlow#update} on each that it has given something.
 */
public interface Demultiplexer {
  /** Takes over a packet that came as itself. */
  void source(Header header, Packet packet);

  /** Takes over a repair datagram. */
  void repair(Header header, Packet datagram);

  /** Tells how well a datagram fits any of the streams, and changes nothing. */
  Claim claim(Format.Kind kind, Header header, Packet datagram);

  /** Returns when it must decide about a datagram that it holds. */
  default long nextDue() {
    return Timers.NEVER;
  }

  /** Decides about the held datagrams that are due at a time; with NEVER, about all. */
  default void decide(long time) {}
}
