package io.github.alfec.netty;

import static java.util.Objects.requireNonNull;

import io.github.alfec.stream.Framing;
import io.github.alfec.stream.LossReport;
import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.demux.Peer;
import io.github.alfec.stream.demux.PeerReceivers;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Repairs what a {@code DatagramChannel} reads, and passes each packet on as a {@link
 * DatagramPacket} from its peer. RTCP, STUN and DTLS beside RTP are passed on in the same way. Each
 * peer gets a {@link Receiver}; they share the limits on memory and work. One instance serves one
 * channel.
 *
 * <p>Netty reads at most 2048 bytes of a datagram unless the channel's receive allocator is set to
 * more. A datagram that was cut is counted as malformed, except RTP media, where nothing shows it.
 */
public final class FecReceiveHandler extends ChannelInboundHandlerAdapter {
  private final Framing framing;
  private final ReceiverOptions options;
  private final PeerLimits limits;
  private final LongSupplier nanoTime;
  private final PeerReceivers peers;

  /** Packets wait here until the receiver has returned, so that later handlers may do anything. */
  private final Queue<DatagramPacket> delivered = new ArrayDeque<>();

  private volatile @Nullable ChannelHandlerContext context;
  private @Nullable LoopTimer timer;

  private @Nullable ReadDemand demand;

  /** Whether the read in progress has given the next handler anything. */
  private boolean readHasDelivered;

  /**
   * Makes a handler with the default options and limits.
   *
   * @param framing the wire format
   */
  public FecReceiveHandler(Framing framing) {
    this(framing, ReceiverOptions.defaults(), PeerLimits.DEFAULTS);
  }

  /**
   * Makes a handler.
   *
   * @param framing the wire format
   * @param options for the receivers
   * @param limits beyond them, a new peer replaces one that has fallen silent or has delivered
   *     little, or is refused
   */
  public FecReceiveHandler(Framing framing, ReceiverOptions options, PeerLimits limits) {
    this(framing, options, limits, /* followsIds= */ false, System::nanoTime);
  }

  FecReceiveHandler(
      Framing framing,
      ReceiverOptions options,
      PeerLimits limits,
      boolean followsIds,
      LongSupplier nanoTime) {
    this.framing = framing;
    this.options = options;
    this.limits = limits;
    this.nanoTime = nanoTime;
    peers =
        new PeerReceivers(
            framing.newReceivers(options),
            limits.maxPeers(),
            limits.idleTimeout().toNanos(),
            followsIds,
            new Sinks());
  }

  /**
   * Makes a handler like this one that knows a stream by its id, or its SSRC, and not by its
   * address. So a sender may roam, or use two links at once, and each packet still comes once, from
   * the latest address. Whoever learns a stream's id can then send in its name from anywhere, so
   * don't use this where an address stands for a user.
   *
   * @return a new handler, to be added in place of this one
   */
  public FecReceiveHandler followingStreamIds() {
    return new FecReceiveHandler(framing, options, limits, /* followsIds= */ true, nanoTime);
  }

  /**
   * Makes the handler for a channel that is bound to one of the framing's repair ports. It passes
   * that channel's datagrams to this handler, and keeps it reading even without {@code AUTO_READ}.
   * Bind the channels on one event loop to save a hop.
   *
   * @param portOffset one of {@link Framing#portOffsets}
   * @return the only handler that the other channel needs
   */
  public ChannelHandler repairPort(int portOffset) {
    if (!framing.portOffsets().contains(portOffset)) {
      throw new IllegalArgumentException(
          "port offset " + portOffset + " is not one of " + framing.portOffsets());
    }
    return new RepairPort(datagram -> handOver(portOffset, datagram));
  }

  /**
   * Reads a counter, summed over all peers past and present. Any thread may call this.
   *
   * @param counter which
   * @return its value
   */
  public long count(Counter counter) {
    return LoopTimer.read(context, () -> peers.count(counter));
  }

  /**
   * Tells which limit refused something, over all peers. Any thread may call this.
   *
   * @param limit which
   * @return how much of {@link Counter#REFUSED} it has caused
   */
  public long refusals(ReceiverOptions.Limit limit) {
    return LoopTimer.read(context, () -> peers.refusals(limit));
  }

  /**
   * Estimates each peer's channel. Any thread may call this.
   *
   * @return a report for each peer that has state
   */
  public Map<InetSocketAddress, LossReport> reports() {
    return LoopTimer.read(context, peers::reports);
  }

  /**
   * Estimates one peer's channel, as {@link Receiver#report(int)} does. Any thread may call this.
   *
   * @param peer its address
   * @param datagrams how many of its latest to go by, at least 1
   * @return the report, if the peer has state
   */
  public Optional<LossReport> report(InetSocketAddress peer, int datagrams) {
    return LoopTimer.read(context, () -> peers.report(peer, datagrams));
  }

  @Override
  public void handlerAdded(ChannelHandlerContext added) {
    ReadDemand watcher = new ReadDemand(added.channel().config(), nanoTime, () -> resume(added));
    demand = watcher;
    timer = new LoopTimer(added.executor(), watcher::nanoTime, () -> tick(added));
    added.pipeline().addBefore(added.name(), null, watcher);
    context = added;
  }

  @Override
  public void channelRead(ChannelHandlerContext own, Object message) {
    if (message instanceof DatagramPacket datagram) {
      receive(own, 0, datagram);
      if (!readHasDelivered && !delivered.isEmpty()) {
        requireNonNull(demand).met();
      }
      readHasDelivered |= !delivered.isEmpty();
      passOn(own);
    } else {
      readHasDelivered = true;
      own.fireChannelRead(message);
    }
  }

  /** A read that yields no packet has not met the application's demand, so it is made again. */
  @Override
  public void channelReadComplete(ChannelHandlerContext own) {
    boolean unmet = !readHasDelivered && !own.channel().config().isAutoRead();
    readHasDelivered = false;
    if (unmet) {
      own.read();
    }
    own.fireChannelReadComplete();
  }

  /** A native channel also turns inactive when it is disconnected, and reads on afterwards. */
  @Override
  public void channelInactive(ChannelHandlerContext own) {
    finish(own);
    own.fireChannelInactive();
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext own) {
    finish(own);
    context = null;
    if (own.pipeline().context(requireNonNull(demand)) != null) {
      own.pipeline().remove(demand);
    }
  }

  private void handOver(int portOffset, DatagramPacket datagram) {
    ChannelHandlerContext own = context;
    if (own == null) {
      datagram.release();
    } else if (own.executor().inEventLoop()) {
      receive(own, portOffset, datagram);
      passOnAsOneRead(own);
    } else {
      try {
        own.executor().execute(() -> handOver(portOffset, datagram));
      } catch (RejectedExecutionException shutDown) {
        datagram.release();
      }
    }
  }

  private void receive(ChannelHandlerContext own, int portOffset, DatagramPacket datagram) {
    try {
      InetSocketAddress from = datagram.sender();
      if (from == null) {
        from =
            own.channel().remoteAddress() instanceof InetSocketAddress connected
                ? connected
                : new InetSocketAddress(0);
      }
      peers.receive(from, portOffset, datagram.content().nioBuffer(), requireNonNull(timer).now());
    } finally {
      datagram.release();
    }
    schedule();
  }

  private void resume(ChannelHandlerContext own) {
    if (own.executor().inEventLoop()) {
      schedule();
    } else {
      own.executor().execute(this::schedule);
    }
  }

  private void schedule() {
    if (!requireNonNull(demand).isPaused()) {
      requireNonNull(timer).runBy(peers.nextDue());
    }
  }

  private void tick(ChannelHandlerContext own) {
    peers.tick(requireNonNull(timer).now());
    schedule();
    passOnAsOneRead(own);
  }

  private void finish(ChannelHandlerContext own) {
    peers.clear(requireNonNull(timer).now());
    timer.cancel();
    passOnAsOneRead(own);
  }

  private void passOnAsOneRead(ChannelHandlerContext own) {
    if (!delivered.isEmpty()) {
      passOn(own);
      own.fireChannelReadComplete();
    }
  }

  private void passOn(ChannelHandlerContext own) {
    while (!delivered.isEmpty()) {
      own.fireChannelRead(delivered.remove());
    }
  }

  private final class Sinks implements PeerReceivers.Sinks {
    @Override
    public PacketSink of(Peer peer) {
      return new PacketSink() {
        @Override
        public void accept(long sequence, ByteBuffer packet) {
          passThrough(packet);
        }

        @Override
        public void passThrough(ByteBuffer datagram) {
          Sinks.this.passThrough(peer.address(), datagram);
        }
      };
    }

    @Override
    public void passThrough(InetSocketAddress from, ByteBuffer bytes) {
      ChannelHandlerContext own = requireNonNull(context);
      InetSocketAddress local =
          own.channel().localAddress() instanceof InetSocketAddress bound ? bound : null;
      ByteBuf copy = own.alloc().buffer(bytes.remaining()).writeBytes(bytes);
      delivered.add(new DatagramPacket(copy, local, from));
    }
  }
}
