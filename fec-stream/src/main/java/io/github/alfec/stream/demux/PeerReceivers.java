package io.github.alfec.stream.demux;

import io.github.alfec.stream.LossReport;
import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.receive.Claim;
import io.github.alfec.stream.receive.ReceiverGroup;
import io.github.alfec.stream.receive.StreamReceiver;
import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Receives from many remote addresses, with a receiver for each peer. A sink of these must not call
 * back. Times must start near 0 and never go back.
 */
public final class PeerReceivers {
  private static final int MAX_HELD = 256;
  private static final int MAX_HELD_BYTES = 1 << 20;

  /** How long repair waits for the media of its stream, and parity for a proof of its socket. */
  private static final long MEDIA_WAIT = 100_000_000;

  private static final long PROOF_WAIT = 2_000_000_000;

  /** Null for a third party's framing, whose datagrams cannot be looked into. */
  private final @Nullable ReceiverGroup group;

  private final Sinks sinks;
  private final PeerDemultiplexer demultiplexer;
  private final PeerTable table;
  private final Header header = new Header();

  /** Repair whose peer is not known yet. */
  private final List<Held> held = new ArrayList<>();

  private int heldBytes;

  /** Where the results go. */
  public interface Sinks {
    /** Returns the sink of a new peer. */
    PacketSink of(Peer peer);

    /** Takes control traffic from an address that need not be a peer. */
    void passThrough(InetSocketAddress from, ByteBuffer datagram);
  }

  private record Held(
      InetSocketAddress from, int portOffset, ByteBuffer datagram, long due, boolean named) {}

  /**
   * Starts with no peer.
   *
   * @param followsIds whether a stream stays one peer's when it comes from another address
   */
  public PeerReceivers(
      Function<PacketSink, Receiver> receivers,
      int maxPeers,
      long idleNanos,
      boolean followsIds,
      Sinks sinks) {
    this.sinks = sinks;
    group = receivers instanceof ReceiverGroup own ? own : null;
    demultiplexer = new PeerDemultiplexer(followsIds);
    table =
        new PeerTable(
            maxPeers,
            idleNanos,
            peer -> receivers.apply(sinks.of(peer)),
            demultiplexer::forget,
            group != null ? group::noteEviction : () -> {});
  }

  /** Takes a datagram. */
  public void receive(InetSocketAddress from, int portOffset, ByteBuffer datagram, long now) {
    Peer peer = demultiplexer.ofAddress(from);
    if (peer != null) {
      table.receive(peer, portOffset, datagram, now);
      return;
    }
    boolean known = demultiplexer.knows(from);
    if (!route(from, portOffset, datagram, now)) {
      hold(from, portOffset, datagram, now);
    } else if (!held.isEmpty() && !known && demultiplexer.knows(from)) {
      release(
          waiting ->
              demultiplexer.areNeighbors(waiting.from, from)
                  && route(waiting.from, waiting.portOffset, waiting.datagram, now));
    }
  }

  /** Does what is due. */
  public void tick(long now) {
    release(waiting -> waiting.due <= now && expire(waiting, now));
    table.tick(now);
  }

  /** Returns when something is next due. */
  public long nextDue() {
    long due = table.nextDue();
    for (int i = 0; i < held.size(); i++) {
      due = Math.min(due, held.get(i).due);
    }
    return due;
  }

  /** Delivers all that is held, and forgets every peer. */
  public void clear(long now) {
    release(waiting -> expire(waiting, now));
    table.clear();
  }

  /** Reads a counter, summed over all peers past and present. */
  public long count(Receiver.Counter counter) {
    return table.count(counter);
  }

  /** Returns a limit's refusals, likewise. */
  public long refusals(ReceiverOptions.Limit limit) {
    return table.refusals(limit);
  }

  /** Returns each peer's report. */
  public Map<InetSocketAddress, LossReport> reports() {
    return table.reports();
  }

  /** Returns one peer's report, over so many datagrams. */
  public Optional<LossReport> report(InetSocketAddress address, int datagrams) {
    return Optional.ofNullable(demultiplexer.lastAt(address))
        .map(peer -> peer.receiver.report(datagrams));
  }

  /** Gives a datagram to its peer, or drops it; fails if it is repair whose peer is in doubt. */
  private boolean route(InetSocketAddress from, int portOffset, ByteBuffer datagram, long now) {
    if (group == null) {
      header.unnamed = false;
      return route(from, portOffset, datagram, now, null, peer -> Claim.POSSIBLE);
    }
    Packet copy = group.copyOf(datagram);
    Format.Kind kind = group.parse(portOffset, copy, header);
    boolean routed = true;
    if (kind == Format.Kind.MALFORMED) {
      table.countStray(Receiver.Counter.MALFORMED);
    } else if (kind == Format.Kind.CONTROL) {
      table.countStray(null);
      sinks.passThrough(from, copy.view());
    } else {
      Integer streamId = header.unnamed ? null : header.streamId;
      routed =
          route(
              from,
              portOffset,
              datagram,
              now,
              streamId,
              peer -> ((StreamReceiver) peer.receiver).claim(kind, header, copy));
    }
    group.recycle(copy);
    return routed;
  }

  private boolean route(
      InetSocketAddress from,
      int portOffset,
      ByteBuffer datagram,
      long now,
      @Nullable Integer streamId,
      Function<Peer, Claim> claims) {
    Peer peer = demultiplexer.ofStream(from, streamId);
    if (peer == null && portOffset != 0) {
      peer = demultiplexer.ofRepair(from, claims);
      if (peer == null) {
        return false;
      }
    } else if (peer == null) {
      if (group != null
          && group.hasSeparateRepair()
          && demultiplexer.neighbors(from).stream()
              .anyMatch(old -> claims.apply(old) == Claim.PROVEN)) {
        // The stream has moved, and its repair must not rebuild what the old peer has delivered.
        group.noteEviction();
      }
      peer = demultiplexer.ofRepairAlone(from);
      peer = peer != null ? peer : table.add(from, now);
    }
    if (peer == null) {
      table.countStray(Receiver.Counter.REFUSED);
      return true;
    }
    if (portOffset == 0) {
      demultiplexer.noteMedia(peer, from, streamId);
    }
    table.receive(peer, portOffset, datagram, now);
    return true;
  }

  private void hold(InetSocketAddress from, int portOffset, ByteBuffer datagram, long now) {
    boolean named = !header.unnamed;
    ByteBuffer copy = ByteBuffer.allocate(datagram.remaining()).put(datagram.duplicate()).flip();
    held.add(new Held(from, portOffset, copy, now + (named ? MEDIA_WAIT : PROOF_WAIT), named));
    heldBytes += copy.remaining();
    while (held.size() > MAX_HELD || heldBytes > MAX_HELD_BYTES) {
      heldBytes -= held.remove(0).datagram.remaining();
      table.countStray(Receiver.Counter.LATE);
    }
  }

  private void release(Predicate<Held> taken) {
    for (Iterator<Held> all = held.iterator(); all.hasNext(); ) {
      Held waiting = all.next();
      if (taken.test(waiting)) {
        heldBytes -= waiting.datagram.remaining();
        all.remove();
      }
    }
  }

  /** Repair that names a stream can stand alone, as when all its media was lost. Parity cannot. */
  private boolean expire(Held waiting, long now) {
    if (route(waiting.from, waiting.portOffset, waiting.datagram, now)) {
      return true;
    }
    Peer peer =
        waiting.named && !demultiplexer.wasContested() ? table.add(waiting.from, now) : null;
    if (peer == null) {
      table.countStray(Receiver.Counter.LATE);
    } else {
      demultiplexer.route(waiting.from, peer, false);
      table.receive(peer, waiting.portOffset, waiting.datagram, now);
    }
    return true;
  }
}
