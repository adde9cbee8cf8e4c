package io.github.alfec.stream.receive;

import io.github.alfec.stream.LossReport;
import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.schedule.CallGuard;
import io.github.alfec.stream.schedule.Clock;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import java.nio.ByteBuffer;

/**
 * The receiver of every framing. A datagram goes one way: the {@link Format} parses it, the {@link
 * Demultiplexer} finds its {@link SourceFlow}, and there the {@link Repairer} and the {@link
 * Window} take it.
 */
public final class StreamReceiver implements Receiver {
  private final ReceiverGroup group;
  private final CallGuard guard;
  private final Clock clock = new Clock();
  private final Header header = new Header();
  private final FlowTable flows;
  private final Demultiplexer demultiplexer;

  StreamReceiver(ReceiverGroup group, PacketSink sink) {
    this.group = group;
    guard = group.guard;
    PacketSink guarded = group.parts.sinks().apply(new GuardedSink(sink, guard));
    flows = new FlowTable(group.parts, group.resources, clock, guarded);
    demultiplexer = group.parts.demultiplexers().apply(flows);
  }

  @Override
  public void receive(int portOffset, ByteBuffer datagram, long now) {
    Packet copy = group.copyOf(datagram);
    if (!guard.enter()) {
      guard.defer(() -> take(portOffset, copy, now));
      return;
    }
    try {
      take(portOffset, copy, now);
    } finally {
      guard.exit();
    }
  }

  private void take(int portOffset, Packet datagram, long now) {
    setTime(now);
    flows.tally.count(Counter.DATAGRAMS);
    Format.Kind kind = group.parse(portOffset, datagram, header);
    if (kind == Format.Kind.SOURCE) {
      demultiplexer.source(header, datagram);
    } else if (kind == Format.Kind.REPAIR) {
      demultiplexer.repair(header, datagram);
    } else if (kind == Format.Kind.CONTROL) {
      flows.passThrough(datagram);
    } else {
      flows.drop(datagram, Counter.MALFORMED);
    }
    doWhatIsDue();
  }

  /** Tells how well a datagram that the group has parsed fits this receiver's streams. */
  public Claim claim(Format.Kind kind, Header parsed, Packet datagram) {
    return demultiplexer.claim(kind, parsed, datagram);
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
    setTime(now);
    doWhatIsDue();
  }

  private void setTime(long now) {
    clock.advance(now);
    group.resources.setTime(now);
  }

  private void doWhatIsDue() {
    do {
      if (demultiplexer.nextDue() <= clock.now()) {
        demultiplexer.decide(clock.now());
      }
      flows.tick();
      group.resources.memory.enforce();
      // A stream that sheds its gaps lets the one that follows it start.
    } while (flows.nextDue() <= clock.now());
  }

  @Override
  public long nanosUntilTick(long now) {
    return clock.until(Math.min(demultiplexer.nextDue(), flows.nextDue()), now);
  }

  @Override
  public void flush() {
    guard.run(this::settle);
  }

  @Override
  public void close() {
    guard.run(
        () -> {
          settle();
          flows.close();
        });
  }

  private void settle() {
    demultiplexer.decide(Timers.NEVER);
    flows.flush();
    doWhatIsDue();
  }

  @Override
  public long count(Counter counter) {
    return flows.tally.get(counter);
  }

  @Override
  public long refusals(ReceiverOptions.Limit limit) {
    return flows.tally.refusals(limit);
  }

  @Override
  public LossReport report() {
    return report(Integer.MAX_VALUE);
  }

  @Override
  public LossReport report(int datagrams) {
    if (datagrams < 1) {
      throw new IllegalArgumentException("datagrams is " + datagrams + "; it must be at least 1");
    }
    return flows.report(datagrams);
  }
}
