package io.github.alfec.netty;

import static io.github.alfec.netty.Transport.address;
import static io.github.alfec.netty.Transport.lossy;
import static io.github.alfec.netty.Transport.packet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Codes;
import io.github.alfec.netty.Transport.Kind;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.SenderOptions;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.DefaultAddressedEnvelope;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.unix.SegmentedDatagramPacket;
import io.netty.util.Version;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What Netty's users expect of any handler, on real NIO and epoll channels. */
@Timeout(60)
class ConventionsTest extends LeakCheck {
  private static final Framing DATAGRAM = Framings.of("datagram");
  private static final ReceiverOptions IN_ORDER = ReceiverOptions.defaults().withInOrder(true);
  private static final SenderOptions PATIENT =
      SenderOptions.defaults().withMaxDelay(Duration.ofDays(1));

  static Stream<Object[]> setups() {
    return Stream.of(Kind.values())
        .flatMap(
            kind ->
                Stream.of(
                        "datagram rs:k=10,n=13",
                        "rtp rs:k=10,n=13",
                        "cop3 cop3:columns=4,rows=4",
                        "ts rs:k=14,n=21")
                    .map(
                        setup ->
                            new Object[] {kind, setup.split(" ", -1)[0], setup.split(" ", -1)[1]}));
  }

  private static FecSendHandler sending(Framing framing, String spec) {
    return new FecSendHandler(framing, Codes.of(spec), PATIENT, PeerLimits.DEFAULTS);
  }

  private static Channel listen(Transport transport, Framing framing, boolean autoRead)
      throws InterruptedException {
    return transport.listen(
        framing, autoRead, () -> new FecReceiveHandler(framing, IN_ORDER, PeerLimits.DEFAULTS));
  }

  private static void assertHeard(Transport transport, String framing, int from, int to)
      throws InterruptedException {
    for (int i = from; i < to; i++) {
      assertEquals(packet(framing, i), transport.inbox.take());
    }
  }

  private ByteBuf bytes(ByteBuffer packet) {
    return allocator.buffer().writeBytes(packet);
  }

  private ChannelFuture write(Channel channel, String framing, int number, InetSocketAddress to) {
    return channel.writeAndFlush(new DatagramPacket(bytes(packet(framing, number)), to));
  }

  private void write(Channel channel, String framing, int from, int until, InetSocketAddress to) {
    IntStream.range(from, until)
        .forEach(
            i ->
                write(channel, framing, i, to)
                    .addListener(ChannelFutureListener.FIRE_EXCEPTION_ON_FAILURE));
  }

  @Test
  void theExpectedNettyIsUnderTest() {
    String expected = System.getProperty("netty.expected", "4.2");
    Version.identify()
        .values()
        .forEach(
            version ->
                assertTrue(version.artifactVersion().startsWith(expected), version.toString()));
    assertTrue(Version.identify().containsKey("netty-transport"));
  }

  @ParameterizedTest
  @MethodSource("setups")
  void readsOnWithoutAutoRead(Kind kind, String name, String spec) throws InterruptedException {
    try (Transport transport = new Transport(kind, allocator)) {
      Framing framing = Framings.of(name);
      InetSocketAddress to = address(listen(transport, framing, false));
      FecSendHandler handler = sending(framing, spec);
      write(transport.bind(lossy(), handler), name, 0, 99, to);
      handler.closeBlocks();
      assertHeard(transport, name, 0, 99);
      assertEquals(99, handler.count(Sender.Counter.PACKETS));
    }
  }

  @ParameterizedTest
  @MethodSource("setups")
  void theBackPressureLoopReentersWithoutHarm(Kind kind, String name, String spec)
      throws InterruptedException {
    try (Transport transport = new Transport(kind, allocator)) {
      Framing framing = Framings.of(name);
      InetSocketAddress to = address(listen(transport, framing, true));
      AtomicInteger next = new AtomicInteger();
      AtomicInteger changes = new AtomicInteger();
      Consumer<Channel> pump =
          channel -> {
            while (next.get() < 120 && channel.isWritable()) {
              var unused =
                  channel.write(
                      new DatagramPacket(bytes(packet(name, next.getAndIncrement())), to));
            }
          };
      Channel channel =
          transport.bind(
              lossy(),
              sending(framing, spec),
              new ChannelInboundHandlerAdapter() {
                @Override
                public void channelWritabilityChanged(ChannelHandlerContext context) {
                  changes.incrementAndGet();
                  if (context.channel().isWritable()) {
                    pump.accept(context.channel());
                  } else {
                    context.channel().flush();
                  }
                }
              });
      channel.config().setWriteBufferWaterMark(new WriteBufferWaterMark(1000, 2000));
      while (next.get() < 120) {
        channel.eventLoop().submit(() -> pump.accept(channel.flush())).sync();
      }
      channel.close().sync();
      assertHeard(transport, name, 0, 120);
      assertTrue(changes.get() > 4);
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void takesEnvelopesAndSegments(Kind kind) throws InterruptedException {
    try (Transport transport = new Transport(kind, allocator)) {
      InetSocketAddress to = address(listen(transport, DATAGRAM, true));
      Channel channel = transport.bind(sending(DATAGRAM, "rs:k=10,n=13"));
      channel
          .writeAndFlush(new DefaultAddressedEnvelope<>(bytes(packet("datagram", 0)), to))
          .sync();
      channel.writeAndFlush(new PriorityPacket(bytes(packet("datagram", 1)), to, 3)).sync();
      ByteBuf segments =
          bytes(packet("datagram", 2)).writeBytes(packet("datagram", 3)).writeByte(7);
      channel.writeAndFlush(new SegmentedDatagramPacket(segments, 188, to)).sync();
      assertHeard(transport, "datagram", 0, 4);
      assertEquals(ByteBuffer.wrap(new byte[] {7}), transport.inbox.take());
      assertThrows(
          IllegalArgumentException.class,
          () ->
              channel
                  .writeAndFlush(new PriorityPacket(bytes(packet("datagram", 1)), to, 16))
                  .sync());
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aPromiseWaitsForItsPacketToLeave(Kind kind) throws InterruptedException {
    ChannelFuture abandoned;
    try (Transport transport = new Transport(kind, allocator)) {
      Framing framing = Framings.of("ts");
      InetSocketAddress to = address(listen(transport, framing, true));
      FecSendHandler handler = sending(framing, "rs:k=14,n=21");
      Channel channel = transport.bind(handler);
      ChannelFuture first = write(channel, "ts", 0, to);
      assertEquals(1, handler.count(Sender.Counter.PACKETS));
      assertFalse(first.isDone());
      handler.closeBlock(to);
      first.sync();
      assertHeard(transport, "ts", 0, 1);
      abandoned = write(channel, "ts", 1, to);
      assertEquals(2, handler.count(Sender.Counter.PACKETS));
    }
    assertTrue(abandoned.isDone() && !abandoned.isSuccess(), "its loop ended before it left");
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void repairPortsOutliveADisconnect(Kind kind) throws InterruptedException {
    try (Transport transport = new Transport(kind, allocator)) {
      Framing framing = Framings.of("rtp");
      Channel media = listen(transport, framing, true);
      InetSocketAddress to = address(media);
      Channel channel = transport.bind(lossy(), sending(framing, "rs:k=10,n=13"));
      // Only a port that was asked for by number stays bound through a disconnect.
      FecReceiveHandler handler = new FecReceiveHandler(framing, IN_ORDER, PeerLimits.DEFAULTS);
      media.close().sync();
      media = transport.bind(to.getPort(), true, handler, transport.application());
      Channel repair = transport.bind(handler.repairPort(2));
      media.connect(address(channel)).sync();
      media.disconnect().sync();
      channel.pipeline().addFirst(redirect(to.getPort() + 2, address(repair)));
      write(channel, "rtp", 0, 30, to);
      assertHeard(transport, "rtp", 0, 30);
      assertTrue(handler.count(Receiver.Counter.RECOVERED) >= 3);
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void controlTrafficPassesBothHandlers(Kind kind) throws InterruptedException {
    try (Transport transport = new Transport(kind, allocator)) {
      Framing framing = Framings.of("rtp");
      InetSocketAddress to = address(listen(transport, framing, true));
      Channel channel = transport.bind(sending(framing, "rs:k=10,n=13"));
      ByteBuffer stun = ByteBuffer.allocate(20).putInt(0, 0x00010000).putInt(4, 0x2112a442);
      for (int round = 0; round < 2; round++) {
        channel.writeAndFlush(new DatagramPacket(bytes(stun.duplicate()), to)).sync();
        assertEquals(stun, transport.inbox.take());
        write(channel, "rtp", 10 * round, 10 * round + 10, to);
        assertHeard(transport, "rtp", 10 * round, 10 * round + 10);
      }
    }
  }

  private static ChannelHandler redirect(int port, InetSocketAddress to) {
    return new ChannelOutboundHandlerAdapter() {
      @Override
      public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        DatagramPacket datagram = (DatagramPacket) message;
        var unused =
            context.write(
                datagram.recipient().getPort() == port
                    ? new DatagramPacket(datagram.content(), to)
                    : datagram,
                promise);
      }
    };
  }
}
