package io.github.alfec.stream.demux;

import io.github.alfec.stream.receive.Claim;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Says which peer a datagram belongs to. Media goes by its source address, or if asked by its
 * stream's id. Repair may leave from other sockets of the peer's host, as FFmpeg's does. Such a
 * socket is tied to the peer whose stream its repair names, or adds up against.
 */
final class PeerDemultiplexer {
  private static final int MAX_ADDRESSES = 8;
  private static final int MAX_STREAM_IDS = 64;
  private static final int MAX_FOREIGN = 256;

  private final boolean followsIds;
  private final Map<InetSocketAddress, Route> routes = new HashMap<>();
  private final Map<InetAddress, List<Peer>> byHost = new HashMap<>();
  private final IntMap<Peer> byStreamId = new IntMap<>();

  /** Sockets whose repair has failed a check, so that only a proof can tie them to a peer. */
  private final Set<InetSocketAddress> foreign = new LinkedHashSet<>();

  private boolean contested;

  private record Route(Peer peer, boolean hasMedia) {}

  PeerDemultiplexer(boolean followsIds) {
    this.followsIds = followsIds;
  }

  /** Returns the peer of an address that has sent media, if the address alone decides. */
  @Nullable Peer ofAddress(InetSocketAddress from) {
    Route route = followsIds ? null : routes.get(from);
    return route != null && route.hasMedia ? route.peer : null;
  }

  /** Returns the peer that an address last sent for. */
  @Nullable Peer lastAt(InetSocketAddress from) {
    Route route = routes.get(from);
    return route == null ? null : route.peer;
  }

  /** Returns the peer that has had nothing but repair from an address. */
  @Nullable Peer ofRepairAlone(InetSocketAddress from) {
    Route route = routes.get(from);
    return route != null && !route.peer.hasMedia ? route.peer : null;
  }

  /** Returns the peer of a datagram from any address; {@code streamId} is null if it names none. */
  @Nullable Peer ofStream(InetSocketAddress from, @Nullable Integer streamId) {
    Peer named = followsIds && streamId != null ? byStreamId.get(streamId) : null;
    Route route = routes.get(from);
    return named != null ? named : route != null && route.hasMedia ? route.peer : null;
  }

  /** Returns the peer that sent repair from a socket without media, unless that is in doubt. */
  @Nullable Peer ofRepair(InetSocketAddress from, Function<Peer, Claim> claims) {
    contested = false;
    Route route = routes.get(from);
    Claim tied = route == null ? Claim.NONE : claims.apply(route.peer);
    List<Peer> neighbors = neighbors(from);
    if (route != null
        && route.peer.hasMedia
        && tied.stands()
        && (neighbors.isEmpty() || !neighbors.get(neighbors.size() - 1).succeeds(route.peer))) {
      return route.peer;
    }
    Peer proven = null;
    Claim claim = Claim.NONE;
    for (Peer peer : neighbors) {
      claim = claims.apply(peer);
      if (claim == Claim.PROVEN && proven != null && !peer.succeeds(proven)) {
        contested = true;
        return null;
      }
      proven = claim == Claim.PROVEN ? peer : proven;
    }
    if (proven != null) {
      foreign.remove(from);
      route(from, proven, false);
      return proven;
    }
    if (route != null && tied != Claim.REFUTED) {
      // What may be either's could rebuild at one peer a packet that has come to the other.
      return claim.stands() && neighbors.get(neighbors.size() - 1).succeeds(route.peer)
          ? null
          : route.peer;
    }
    if (route != null || (neighbors.size() == 1 && claim == Claim.REFUTED)) {
      distrust(from);
    }
    return neighbors.size() == 1
            && claim.stands()
            && claim != Claim.BLIND
            && !foreign.contains(from)
        ? neighbors.get(0)
        : null;
  }

  /** Returns the peers whose repair may come from an address, in the order that they came. */
  List<Peer> neighbors(InetSocketAddress from) {
    return byHost.getOrDefault(host(from), List.of());
  }

  boolean areNeighbors(InetSocketAddress one, InetSocketAddress other) {
    return Objects.equals(host(one), host(other));
  }

  /** Tells whether the latest repair was in doubt because several peers have its stream. */
  boolean wasContested() {
    return contested;
  }

  /** Tells whether an address leads to a peer. */
  boolean knows(InetSocketAddress address) {
    return routes.containsKey(address);
  }

  /** Notes that a peer's media has come from an address. */
  void noteMedia(Peer peer, InetSocketAddress from, @Nullable Integer streamId) {
    if (!peer.hasMedia) {
      peer.hasMedia = true;
      byHost.computeIfAbsent(host(from), host -> new ArrayList<>()).add(peer);
    }
    peer.address = from;
    route(from, peer, true);
    if (followsIds && streamId != null && byStreamId.get(streamId) == null) {
      byStreamId.add(streamId, peer);
      peer.streamIds.add(streamId);
      if (peer.streamIds.size() > MAX_STREAM_IDS) {
        byStreamId.remove(peer.streamIds.remove());
      }
    }
  }

  void route(InetSocketAddress from, Peer peer, boolean hasMedia) {
    Route old = routes.get(from);
    if (old != null && old.peer == peer && old.hasMedia == hasMedia) {
      return;
    }
    unroute(from);
    routes.put(from, new Route(peer, hasMedia));
    peer.addresses.add(from);
    if (peer.addresses.size() > MAX_ADDRESSES) {
      unroute(
          peer.addresses.stream().filter(a -> !a.equals(peer.address)).findFirst().orElse(from));
    }
  }

  void forget(Peer peer) {
    peer.addresses.forEach(routes::remove);
    peer.streamIds.forEach(byStreamId::remove);
    leaveHost(peer);
  }

  private void distrust(InetSocketAddress from) {
    unroute(from);
    foreign.add(from);
    if (foreign.size() > MAX_FOREIGN) {
      foreign.remove(foreign.iterator().next());
    }
  }

  private void unroute(InetSocketAddress address) {
    Route old = routes.remove(address);
    if (old != null) {
      old.peer.addresses.remove(address);
    }
  }

  /** A sender that is followed by its id may send repair from anywhere. */
  private InetAddress host(InetSocketAddress address) {
    return followsIds ? InetAddress.getLoopbackAddress() : address.getAddress();
  }

  private void leaveHost(Peer peer) {
    byHost.computeIfPresent(
        host(peer.address), (host, peers) -> peers.remove(peer) && peers.isEmpty() ? null : peers);
  }
}
