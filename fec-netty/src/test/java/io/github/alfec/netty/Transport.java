package io.github.alfec.netty;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.stream.Framing;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollEventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.Assumptions;

/** Real channels on loopback, made in the way that Netty 4.1 and 4.2 share. */
@SuppressWarnings("deprecation")
final class Transport implements AutoCloseable {
  enum Kind {
    NIO,
    EPOLL
  }

  final BlockingQueue<ByteBuffer> inbox = new LinkedBlockingQueue<>();
  final EventLoopGroup group;

  private final Kind kind;
  private final ByteBufAllocator allocator;

  Transport(Kind kind, ByteBufAllocator allocator) {
    Assumptions.assumeTrue(
        kind == Kind.NIO || Epoll.isAvailable() || System.getenv("ALFEC_REQUIRE_PEERS") != null,
        "epoll is not available");
    this.kind = kind;
    this.allocator = allocator;
    group = kind == Kind.NIO ? new NioEventLoopGroup(2) : new EpollEventLoopGroup(2);
  }

  Channel bind(int port, boolean autoRead, ChannelHandler... handlers) throws InterruptedException {
    return new Bootstrap()
        .group(group)
        .channel(kind == Kind.NIO ? NioDatagramChannel.class : EpollDatagramChannel.class)
        .option(ChannelOption.ALLOCATOR, allocator)
        .option(ChannelOption.AUTO_READ, autoRead)
        .handler(
            new ChannelInitializer<>() {
              @Override
              protected void initChannel(Channel channel) {
                channel.pipeline().addLast(handlers);
              }
            })
        .bind(InetAddress.getLoopbackAddress(), port)
        .sync()
        .channel();
  }

  Channel bind(ChannelHandler... handlers) throws InterruptedException {
    return bind(0, true, handlers);
  }

  /**
   * Binds a framing's ports, trying again where a neighboring one is taken; returns the media's.
   */
  Channel listen(Framing framing, boolean autoRead, Supplier<FecReceiveHandler> handlers)
      throws InterruptedException {
    while (true) {
      FecReceiveHandler handler = handlers.get();
      Channel media = bind(0, autoRead, handler, application());
      try {
        for (int offset : framing.portOffsets().subList(1, framing.portOffsets().size())) {
          bind(address(media).getPort() + offset, autoRead, handler.repairPort(offset));
        }
        return media;
      } catch (Exception e) {
        assertTrue(e.getMessage().contains("in use"), e.toString());
      }
    }
  }

  ChannelHandler application() {
    return new Application();
  }

  static InetSocketAddress address(Channel channel) {
    return (InetSocketAddress) channel.localAddress();
  }

  /** Drops the second datagram, and every 13th after it. */
  static ChannelHandler lossy() {
    return new ChannelOutboundHandlerAdapter() {
      private int count;

      @Override
      public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        if (count++ % 13 == 1) {
          ((DatagramPacket) message).release();
          promise.trySuccess();
        } else {
          var unused = context.write(message, promise);
        }
      }
    };
  }

  static ByteBuffer packet(String framing, int number) {
    return ByteBuffer.allocate(188)
        .putInt(0, (framing.equals("ts") ? 0x47010000 : 0x80210000) + number)
        .putInt(100, number);
  }

  @Override
  public void close() {
    group.shutdownGracefully(0, 5, TimeUnit.SECONDS).syncUninterruptibly();
  }

  /**
   * Asks for one more read after each that gave it a packet, as one must without {@code AUTO_READ}.
   */
  private final class Application extends SimpleChannelInboundHandler<DatagramPacket> {
    private boolean heard;

    @Override
    public void channelActive(ChannelHandlerContext context) {
      context.read();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
      inbox.add(ByteBuffer.wrap(ByteBufUtil.getBytes(packet.content())));
      heard = true;
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
      if (heard) {
        heard = false;
        context.read();
      }
    }
  }
}
