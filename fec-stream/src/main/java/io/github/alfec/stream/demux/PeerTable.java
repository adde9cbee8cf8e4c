package io.github.alfec.stream.demux;

import io.github.alfec.stream.LossReport;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.limits.Warnings;
import io.github.alfec.stream.schedule.Timers;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The peers of one port: their limit, their timers, and the counters of those that have gone. */
final class PeerTable {
  private static final long SECOND = 1_000_000_000;

  /** After delivering so many packets, a peer gives way to a new one only if it falls silent. */
  private static final int ESTABLISHED = 16;

  private final int maxPeers;
  private final long idleNanos;
  private final Function<Peer, Receiver> receivers;
  private final Consumer<Peer> whenRemoved;
  private final Runnable whenEvicted;
  private final Warnings warnings = new Warnings();
  private final Timers<Peer> timers = new Timers<>();
  private final long[] counts = new long[Receiver.Counter.values().length];
  private final long[] refusals = new long[ReceiverOptions.Limit.values().length];

  private long datagrams;

  /** Oldest first. */
  private final List<Peer> peers = new ArrayList<>();

  PeerTable(
      int maxPeers,
      long idleNanos,
      Function<Peer, Receiver> receivers,
      Consumer<Peer> whenRemoved,
      Runnable whenEvicted) {
    this.maxPeers = maxPeers;
    this.idleNanos = idleNanos;
    this.receivers = receivers;
    this.whenRemoved = whenRemoved;
    this.whenEvicted = whenEvicted;
  }

  /** Returns a new peer, or null if there are too many and none gives way. */
  @Nullable Peer add(InetSocketAddress address, long now) {
    if (peers.size() >= maxPeers && !makeRoom(now)) {
      return null;
    }
    Peer peer = new Peer(address, receivers);
    peer.activeAt = now;
    peers.add(peer);
    schedule(peer, now);
    return peer;
  }

  void receive(Peer peer, int portOffset, ByteBuffer datagram, long now) {
    peer.activeAt = now;
    if (portOffset == 0) {
      peer.latestMedia = ++datagrams;
      peer.firstMedia = Math.min(peer.firstMedia, datagrams);
    }
    peer.receiver.receive(portOffset, datagram, now);
    schedule(peer, now);
  }

  /** Counts a datagram that no peer has taken. */
  void countStray(Receiver.@Nullable Counter why) {
    counts[Receiver.Counter.DATAGRAMS.ordinal()]++;
    if (why != null) {
      counts[why.ordinal()]++;
    }
  }

  long nextDue() {
    return timers.next();
  }

  void tick(long now) {
    List<Peer> due = new ArrayList<>();
    for (Peer peer = timers.poll(now); peer != null; peer = timers.poll(now)) {
      due.add(peer);
    }
    for (Peer peer : due) {
      peer.receiver.tick(now);
      if (now - peer.activeAt >= idleNanos) {
        remove(peer);
      } else {
        schedule(peer, now);
      }
    }
  }

  void clear() {
    List.copyOf(peers).forEach(this::remove);
  }

  long count(Receiver.Counter counter) {
    return counts[counter.ordinal()]
        + peers.stream().mapToLong(peer -> peer.receiver.count(counter)).sum();
  }

  long refusals(ReceiverOptions.Limit limit) {
    return refusals[limit.ordinal()]
        + peers.stream().mapToLong(peer -> peer.receiver.refusals(limit)).sum();
  }

  Map<InetSocketAddress, LossReport> reports() {
    return peers.stream()
        .sorted(Comparator.comparingLong(peer -> peer.activeAt))
        .collect(
            Collectors.toUnmodifiableMap(
                Peer::address, peer -> peer.receiver.report(), (earlier, later) -> later));
  }

  /**
   * Removes the peer that has been silent longest, if that is long; or else the newest that is not
   * established. Taking the oldest would evict every peer in turn when there is one too many.
   */
  private boolean makeRoom(long now) {
    Peer stale = null;
    Peer newcomer = null;
    for (Peer peer : peers) {
      boolean established =
          peer.receiver.count(Receiver.Counter.RECEIVED)
                  + peer.receiver.count(Receiver.Counter.RECOVERED)
              >= ESTABLISHED;
      if (now - peer.activeAt >= (established ? 10 : 2) * SECOND
          && (stale == null || peer.activeAt < stale.activeAt)) {
        stale = peer;
      }
      newcomer = established ? newcomer : peer;
    }
    if (stale == null && warnings.isFirst(PeerTable.class)) {
      warnings.log(
          "a receiver is dropping peers at its limit of "
              + maxPeers
              + "; raise PeerLimits.maxPeers");
    }
    Peer leaving = stale != null ? stale : newcomer;
    if (leaving != null) {
      if (stale == null) {
        counts[Receiver.Counter.REFUSED.ordinal()]++;
        whenEvicted.run();
      }
      remove(leaving);
    }
    return leaving != null;
  }

  private void remove(Peer peer) {
    peers.remove(peer);
    timers.set(peer.timer, Timers.NEVER);
    peer.receiver.close();
    for (Receiver.Counter counter : Receiver.Counter.values()) {
      counts[counter.ordinal()] += peer.receiver.count(counter);
    }
    for (ReceiverOptions.Limit limit : ReceiverOptions.Limit.values()) {
      refusals[limit.ordinal()] += peer.receiver.refusals(limit);
    }
    whenRemoved.accept(peer);
  }

  private void schedule(Peer peer, long now) {
    long wait = Math.min(peer.receiver.nanosUntilTick(now), peer.activeAt + idleNanos - now);
    timers.set(peer.timer, now + wait);
  }
}
