package io.github.alfec.stream.send;

import io.github.alfec.Code;
import io.github.alfec.stream.DatagramSink;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.limits.Warnings;
import io.github.alfec.stream.schedule.CallGuard;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Wire;
import java.nio.ByteBuffer;
import java.util.function.Function;

/**
 * The sender of every framing. A packet goes one way: the {@link Protection} checks it and names
 * its stream, that stream's {@link Protector} takes it, and datagrams leave through the {@link
 * Outlet}.
 */
public final class StreamSender implements Sender {
  private final Outlet outlet;
  private final CallGuard guard;
  private final Protection protection;
  private final Protectors protectors;
  private final Header header = new Header();
  private final Runnable closeAll;

  /** Makes a sender from what a framing supplies for its outlet. */
  public StreamSender(
      SenderOptions options, DatagramSink sink, Function<Outlet, Protection> protections) {
    outlet = new Outlet(options, sink);
    guard = outlet.guard;
    protection = protections.apply(outlet);
    protectors = new Protectors(protection, outlet, options.maxDelay().toNanos());
    closeAll = protectors::closeAll;
  }

  @Override
  public void send(ByteBuffer packet, int priority, long now) {
    if (priority < 0 || priority > LOWEST_PRIORITY) {
      throw new IllegalArgumentException(
          "priority " + priority + " is outside 0 to " + LOWEST_PRIORITY);
    }
    int length = protection.packetLength(packet);
    if (guard.enter()) {
      try {
        take(packet, length, priority, now);
      } finally {
        guard.exit();
      }
    } else {
      defer(packet, length, priority, now);
    }
  }

  private void take(ByteBuffer given, int length, int priority, long now) {
    advance(now);
    int packets = length == given.remaining() ? 1 : given.remaining() / length;
    for (int i = 0; i < packets; i++) {
      Packet packet = copy(given, given.position() + i * length, length);
      Format.Kind kind = protection.read(packet, header);
      outlet.taken++;
      if (kind == Format.Kind.CONTROL
          || (header.mayBeControl && !protectors.has(header.streamId))) {
        outlet.sendSource(packet.view());
        outlet.packets.give(packet);
      } else {
        protectors.take(header.streamId, packet, priority);
      }
    }
  }

  /** A call from the sink is checked at once, like any other, and carried out later. */
  private void defer(ByteBuffer given, int length, int priority, long now) {
    if (length <= given.remaining()) {
      Packet first = copy(given, given.position(), length);
      protection.read(first, new Header());
      outlet.packets.give(first);
    }
    ByteBuffer copy = ByteBuffer.allocate(given.remaining()).put(given.duplicate()).flip();
    guard.defer(() -> take(copy, length, priority, now));
  }

  private Packet copy(ByteBuffer given, int from, int length) {
    Packet packet = outlet.packets.take(protection.headroom() + length + Wire.TRAILER);
    packet.from = protection.headroom();
    packet.to = packet.from + length;
    given.get(from, packet.data, packet.from, length);
    return packet;
  }

  @Override
  public void flush() {
    guard.run(closeAll);
  }

  /** Flushes, and sends the repair that is waiting for its time too. */
  public void finish() {
    guard.run(
        () -> {
          protectors.closeAll();
          outlet.sendDue(Timers.NEVER);
        });
  }

  @Override
  public void tick(long now) {
    if (!guard.enter()) {
      guard.defer(() -> advance(now));
      return;
    }
    try {
      advance(now);
    } finally {
      guard.exit();
    }
  }

  private void advance(long now) {
    outlet.sendDue(outlet.clock.advance(now));
    protectors.closeDue();
  }

  @Override
  public long nanosUntilTick(long now) {
    return outlet.clock.until(Math.min(protectors.nextDue(), outlet.nextDue()), now);
  }

  @Override
  public void setCode(Code code) {
    guard.run(protection.prepare(code));
  }

  @Override
  public long count(Counter counter) {
    return switch (counter) {
      case PACKETS -> outlet.taken;
      case DATAGRAMS -> outlet.datagrams;
      case BYTES -> outlet.bytes;
    };
  }

  /** Returns how many of the packets taken are in the datagrams that the sink has been given. */
  public long carried() {
    return outlet.carried;
  }

  /** Makes this sender one of several that log each warning once between them. */
  public void share(Warnings warnings) {
    outlet.overhead.use(warnings);
  }
}
