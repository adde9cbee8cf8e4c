package io.github.alfec.cli.tunnel;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoop;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.util.AttributeKey;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Opens and writes the UDP channels of one event loop. Only that loop may call it. */
public final class Sockets {
  private static final int BUFFER = 4 << 20;
  private static final int LONGEST_DATAGRAM = 65_535;

  private static final AttributeKey<DatagramChannel> SOCKET =
      AttributeKey.valueOf(Sockets.class, "socket");

  private final EventLoop loop;
  private final Consumer<String> warnings;
  private final Set<String> warned = new HashSet<>();
  private long dropped;

  /** Takes the loop, and a place for warnings. */
  public Sockets(EventLoop loop, Consumer<String> warnings) {
    this.loop = loop;
    this.warnings = warnings;
  }

  /** Binds a channel. The reader gets what comes through the handlers, for the time of the call. */
  public Channel bind(
      InetSocketAddress local, Consumer<DatagramPacket> reader, ChannelHandler... handlers)
      throws IOException {
    return done(open(reader, handlers).bind(local), "cannot listen on " + name(local));
  }

  /** Likewise opens a channel that hears and reaches only one address. */
  public Channel connect(
      InetSocketAddress remote, Consumer<DatagramPacket> reader, ChannelHandler... handlers)
      throws IOException {
    Consumer<DatagramPacket> onlyRemote =
        packet -> {
          if (remote.equals(packet.sender())) {
            reader.accept(packet);
          }
        };
    return done(open(onlyRemote, handlers).connect(remote), "cannot reach " + name(remote));
  }

  /** Sends and releases a datagram, or drops it if the socket is backed up. */
  public void send(Channel channel, ByteBuf datagram, InetSocketAddress to) {
    if (!channel.isOpen()) {
      datagram.release();
    } else if (!datagram.isReadable()) {
      datagram.release();
      sendEmpty(channel, to);
    } else if (channel.isWritable()) {
      var unused = channel.writeAndFlush(new DatagramPacket(datagram, to), channel.voidPromise());
    } else {
      datagram.release();
      drop("datagrams come faster than they can be sent, and are dropped");
    }
  }

  /** Netty leaves empty datagrams out, and some keep-alives are empty. */
  private void sendEmpty(Channel channel, InetSocketAddress to) {
    try {
      // The JDK leaves them out too, while a socket is connected. It keeps its port.
      channel.attr(SOCKET).get().disconnect().send(ByteBuffer.allocate(0), to);
    } catch (IOException e) {
      drop("a datagram was dropped: " + e);
    }
  }

  /** Counts a datagram as dropped, and gives each reason once. */
  void drop(String reason) {
    dropped++;
    warn(reason);
  }

  long dropped() {
    return dropped;
  }

  static String name(InetSocketAddress address) {
    String host = address.getHostString();
    return "udp://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
  }

  /** Gives a warning once. */
  void warn(String reason) {
    if (warned.size() < 20 && warned.add(reason)) {
      warnings.accept(reason);
    }
  }

  private Channel open(Consumer<DatagramPacket> reader, ChannelHandler... handlers)
      throws IOException {
    DatagramChannel socket = DatagramChannel.open();
    NioDatagramChannel channel = new NioDatagramChannel(socket);
    channel.attr(SOCKET).set(socket);
    channel
        .config()
        .setReceiveBufferSize(BUFFER)
        .setSendBufferSize(BUFFER)
        .setRecvByteBufAllocator(
            new FixedRecvByteBufAllocator(LONGEST_DATAGRAM).maxMessagesPerRead(16))
        .setWriteBufferHighWaterMark(BUFFER);
    channel.pipeline().addLast(handlers).addLast(new Reader(reader));
    var unused = loop.register(channel);
    return channel;
  }

  /** On its own loop, a datagram channel binds and connects at once. */
  private static Channel done(ChannelFuture step, String failure) throws IOException {
    if (!step.isSuccess()) {
      var unused = step.channel().close();
      throw new IOException(failure + ": " + step.cause().getMessage(), step.cause());
    }
    return step.channel();
  }

  private final class Reader extends SimpleChannelInboundHandler<DatagramPacket> {
    private final Consumer<DatagramPacket> reader;

    Reader(Consumer<DatagramPacket> reader) {
      this.reader = reader;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
      reader.accept(packet);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      drop(
          cause instanceof PortUnreachableException
                  && context.channel().remoteAddress() instanceof InetSocketAddress remote
              ? "nothing listens on " + name(remote) + "; still trying"
              : "a datagram was dropped: " + cause);
    }
  }
}
