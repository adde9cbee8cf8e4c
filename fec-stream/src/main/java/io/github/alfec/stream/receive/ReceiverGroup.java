package io.github.alfec.stream.receive;

import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.limits.Resources;
import io.github.alfec.stream.schedule.CallGuard;
import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import java.nio.ByteBuffer;
import java.util.function.Function;

/** Makes receivers that share their limits, and so one thread. */
public final class ReceiverGroup implements Function<PacketSink, Receiver> {
  /** The longest UDP payload. */
  private static final int MAX_DATAGRAM = 65_535;

  final ReceiverParts parts;
  final Resources resources;

  /** One for all, since a call to one receiver can make another deliver. */
  final CallGuard guard = new CallGuard();

  /** Starts with no receiver. */
  public ReceiverGroup(ReceiverParts parts, ReceiverOptions options) {
    this.parts = parts;
    resources = new Resources(options);
  }

  @Override
  public StreamReceiver apply(PacketSink sink) {
    return new StreamReceiver(this, sink);
  }

  /** Returns a copy of a datagram for {@link #parse}, to be recycled. One too long is empty. */
  public Packet copyOf(ByteBuffer datagram) {
    ByteBuffer bytes = datagram.remaining() > MAX_DATAGRAM ? datagram.slice(0, 0) : datagram;
    return resources.packets.copyOf(bytes, parts.format().headroom(), 0);
  }

  /** Parses a copy. */
  public Format.Kind parse(int portOffset, Packet copy, Header header) {
    return parts.format().parse(portOffset, copy, header);
  }

  /** Notes that a stream which was delivered may go on at a new receiver. */
  public void noteEviction() {
    resources.noteEviction();
  }

  /** Tells whether repair is a flow of its own. */
  public boolean hasSeparateRepair() {
    return parts.separateRepair();
  }

  /** Takes back a copy. */
  public void recycle(Packet copy) {
    resources.packets.give(copy);
  }
}
