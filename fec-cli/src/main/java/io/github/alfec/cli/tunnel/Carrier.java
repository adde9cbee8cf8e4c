package io.github.alfec.cli.tunnel;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.netty.FecReceiveHandler;
import io.github.alfec.netty.FecSendHandler;
import io.github.alfec.netty.PeerLimits;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.LossReport;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.SenderOptions;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.DatagramPacket;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The protected channel between the ends, with a link for each peer that has been heard. */
final class Carrier {
  /** Under {@code auto}, the most repair for each packet of a block that closes short. */
  private static final double MOST_REPAIR = 4;

  private static final long RECENT = 2_000_000_000;

  private static final int MAX_K = 96;
  private static final int MAX_SYMBOLS = 255;

  final Channel channel;
  final FecSendHandler sender;
  final FecReceiveHandler receiver;
  private final TunnelSettings settings;
  private final Sockets sockets;
  private final Sink sink;
  private final Symptoms symptoms;
  private final Sessions<InetSocketAddress, Link> sessions;

  /** The same links, to be looked at without counting as the peer's activity. */
  private final Map<InetSocketAddress, Link> links = new HashMap<>();

  /** The datagrams of clients that have gone into the tunnel. */
  long sent;

  private long reportedAt;

  /** Takes a client's datagram from the other end. */
  interface Sink {
    void accept(InetSocketAddress peer, int client, ByteBuf payload, long now);
  }

  Carrier(TunnelSettings settings, Sockets sockets, Sink sink) throws IOException {
    this.settings = settings;
    this.sockets = sockets;
    this.sink = sink;
    symptoms = new Symptoms(settings, sockets::warn);
    sessions = new Sessions<>(settings.maxClients(), link -> links.remove(link.peer));
    Framing framing = Framings.of("datagram");
    PeerLimits limits = new PeerLimits(settings.maxClients(), Sessions.IDLE);
    double share = settings.redundancy().orElse(MOST_REPAIR);
    SenderOptions options =
        SenderOptions.defaults().withRedundancy(share).withMaxDelay(settings.maxDelay());
    int k = (int) Math.min(MAX_K, (MAX_SYMBOLS - 1) / (1 + share));
    Code code = Codes.of("rs:k=" + k + ",n=" + (k + (int) Math.ceil(k * share)) + ",matrix=cauchy");
    // The sender forgets by its own writes, so it needs room for the peers that were replaced too.
    int recipients = (int) Math.min(Integer.MAX_VALUE, 2L * settings.maxClients());
    sender = new FecSendHandler(framing, code, options, new PeerLimits(recipients, Sessions.IDLE));
    receiver = new FecReceiveHandler(framing, ReceiverOptions.defaults(), limits);
    channel =
        settings.server()
            ? sockets.bind(settings.listen(), this::read, sender, new Gate(), receiver)
            : sockets.connect(settings.to(), this::read, sender, receiver);
  }

  /** Sends a client's datagram. A server sends only to a peer that it has heard lately. */
  boolean send(InetSocketAddress peer, int client, ByteBuf payload, long now) {
    Link link = settings.server() ? links.get(peer) : link(peer, now);
    if (link == null) {
      sockets.drop("the destination sends to a client that has gone silent; that is dropped");
      return false;
    }
    if (payload.readableBytes() > TunnelPacket.MAX_PAYLOAD) {
      sockets.drop("datagrams of more than " + TunnelPacket.MAX_PAYLOAD + " bytes are dropped");
      return false;
    }
    if (link.blocks.add(now)) {
      adapt(link);
    }
    sent++;
    send(link, new TunnelPacket(client, payload, link.reportFor(payload.readableBytes())));
    return true;
  }

  void tick(long now) {
    sessions.expire(now);
    symptoms.tick(
        sent,
        receiver.count(Receiver.Counter.MALFORMED),
        links.values().stream()
            .anyMatch(link -> link.isAtMostRepair() && now - link.reportedAt < RECENT));
    for (Link link : List.copyOf(links.values())) {
      LossReport report = link.tick(datagrams -> receiver.report(link.peer, datagrams));
      adapt(link);
      if (report != null) {
        send(link, new TunnelPacket(0, null, report));
      }
    }
  }

  /** Returns the highest loss among the latest reports, or NaN. */
  double reportedLoss() {
    return links.values().stream()
        .filter(link -> reportedAt - link.reportedAt < RECENT)
        .flatMap(link -> Stream.ofNullable(link.reported))
        .mapToDouble(LossReport::loss)
        .max()
        .orElse(Double.NaN);
  }

  /** Sends the repair of the open blocks, and closes. */
  void close() {
    var unused = channel.close();
  }

  private void send(Link link, TunnelPacket packet) {
    sockets.send(channel, packet.compose(channel.alloc()), link.peer);
  }

  private void read(DatagramPacket datagram) {
    TunnelPacket packet = TunnelPacket.parse(datagram.content());
    if (packet == null) {
      sockets.drop("a protected stream that is not a tunnel's is ignored");
      return;
    }
    long now = System.nanoTime();
    Link link = link(settings.server() ? datagram.sender() : settings.to(), now);
    if (link == null) {
      sockets.drop(Tunnel.tooMany(settings));
      return;
    }
    link.hear(packet, now);
    reportedAt = packet.report() == null ? reportedAt : now;
    symptoms.heard();
    if (packet.payload() != null) {
      sink.accept(link.peer, packet.client(), packet.payload(), now);
    }
  }

  private @Nullable Link link(InetSocketAddress peer, long now) {
    Link link = sessions.touch(peer, now);
    if (link == null && sessions.makeRoom(now)) {
      link = new Link(peer, settings.maxDelay());
      sessions.add(peer, link, now);
      links.put(peer, link);
      adapt(link);
    }
    return link;
  }

  /** Keeps a refused peer from the receiver, where it could take an admitted one's place. */
  private final class Gate extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      if (message instanceof DatagramPacket datagram
          && !links.containsKey(datagram.sender())
          && !sessions.hasRoom(System.nanoTime())) {
        datagram.release();
        sockets.drop(Tunnel.tooMany(settings));
      } else {
        context.fireChannelRead(message);
      }
    }
  }

  private void adapt(Link link) {
    if (settings.redundancy().isEmpty()) {
      Code code = link.adaptive.codeFor(link.blocks.length());
      if (!code.equals(link.code)) {
        link.code = code;
        sender.setCode(link.peer, code);
      }
    }
  }
}
