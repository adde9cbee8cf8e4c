package io.github.alfec.stream.send;

import io.github.alfec.stream.DatagramSink;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.schedule.CallGuard;
import io.github.alfec.stream.schedule.Clock;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.PacketPool;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The way out of a sender: it counts datagrams, and holds the repair that is spread over time. */
public final class Outlet {
  /** Bounds the memory of a sender whose time never moves. */
  private static final int MAX_WAITING = 1 << 17;

  /** Where every packet comes from and returns to. */
  public final PacketPool packets = new PacketPool();

  /** Watches the cost of short blocks. */
  public final Overhead overhead;

  final Clock clock = new Clock();
  final CallGuard guard = new CallGuard();

  /** What the sender has taken, and how many of those have been given to the sink in some form. */
  long taken;

  long carried;
  long datagrams;
  long bytes;

  private final DatagramSink sink;
  private final long spread;
  private final Timers<Waiting> waiting = new Timers<>();
  private final List<Waiting> spares = new ArrayList<>();

  private static final class Waiting {
    final Timers.Timer<Waiting> timer = new Timers.Timer<>(this);
    Packet datagram;
    Sealer sealer;
    int portOffset;
    long carries;

    Waiting(Packet datagram, Sealer sealer) {
      this.datagram = datagram;
      this.sealer = sealer;
    }
  }

  Outlet(SenderOptions options, DatagramSink sink) {
    this.sink = sink;
    spread = options.repairSpread().toNanos();
    overhead = new Overhead(options.redundancy().isPresent());
  }

  /** Returns the sender's time. */
  public long now() {
    return clock.now();
  }

  /** Sends the packet that was just taken, to the media port. */
  public void sendSource(ByteBuffer datagram) {
    carried = taken;
    emit(0, datagram);
  }

  /** Takes over a repair datagram, and sends it now whatever the spread. */
  public void sendNow(int portOffset, Packet datagram, Sealer sealer) {
    emit(portOffset, sealer.seal(datagram));
    packets.give(datagram);
  }

  /**
   * Takes over one of a block's computed datagrams, and sends it at its share of the spread.
   *
   * @param index from 0, among the block's {@code total}
   * @param carriesPackets whether the block's packets leave in no other way
   */
  public void sendSpread(
      int portOffset,
      Packet datagram,
      Sealer sealer,
      int index,
      int total,
      boolean carriesPackets) {
    long carries = carriesPackets && index == total - 1 ? taken : 0;
    if (spread == 0) {
      carried = Math.max(carried, carries);
      sendNow(portOffset, datagram, sealer);
      return;
    }
    if (waiting.size() == MAX_WAITING) {
      sendDue(waiting.next());
    }
    Waiting entry =
        spares.isEmpty() ? new Waiting(datagram, sealer) : spares.remove(spares.size() - 1);
    entry.datagram = datagram;
    entry.sealer = sealer;
    entry.portOffset = portOffset;
    entry.carries = carries;
    waiting.set(entry.timer, now() + spread - spread / total * (total - 1 - index));
  }

  long nextDue() {
    return waiting.next();
  }

  void sendDue(long time) {
    for (Waiting entry = waiting.poll(time); entry != null; entry = waiting.poll(time)) {
      carried = Math.max(carried, entry.carries);
      sendNow(entry.portOffset, entry.datagram, entry.sealer);
      spares.add(entry);
    }
  }

  private void emit(int portOffset, ByteBuffer datagram) {
    datagrams++;
    bytes += datagram.remaining();
    try {
      sink.accept(portOffset, datagram);
    } catch (Throwable thrown) {
      guard.failed(thrown);
    }
  }
}
