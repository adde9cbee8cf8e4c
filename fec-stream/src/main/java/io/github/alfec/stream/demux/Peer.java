package io.github.alfec.stream.demux;

import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.schedule.Timers;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Function;

/** A remote sender, with a receiver of its own. */
public final class Peer {
  final Receiver receiver;
  final Timers.Timer<Peer> timer = new Timers.Timer<>(this);

  /** The addresses, and the stream ids, that lead to it; oldest first. */
  final Queue<InetSocketAddress> addresses = new ArrayDeque<>(2);

  final Queue<Integer> streamIds = new ArrayDeque<>(2);

  InetSocketAddress address;
  boolean hasMedia;
  long activeAt;

  /** The places of its first and its latest media among all the datagrams of its table. */
  long firstMedia = Long.MAX_VALUE;

  long latestMedia;

  Peer(InetSocketAddress address, Function<Peer, Receiver> receivers) {
    this.address = address;
    receiver = receivers.apply(this);
  }

  /**
   * Tells whether its media began after another's ended, as when a NAT gives a sender a new port.
   */
  boolean succeeds(Peer other) {
    return firstMedia > other.latestMedia;
  }

  /** Returns where its latest media came from. */
  public InetSocketAddress address() {
    return address;
  }
}
