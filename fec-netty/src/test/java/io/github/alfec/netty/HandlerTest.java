package io.github.alfec.netty;

import static io.github.alfec.netty.Transport.lossy;
import static io.github.alfec.netty.Transport.packet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.SenderOptions;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class HandlerTest extends LeakCheck {
  private static final Code RS = Codes.of("rs:k=10,n=20");
  private static final Framing DATAGRAM = Framings.of("datagram");

  private final Transport transport = new Transport(Transport.Kind.NIO, allocator);
  private final BlockingQueue<ByteBuffer> inbox = transport.inbox;

  @AfterEach
  void stop() {
    transport.close();
  }

  private InetSocketAddress listen(Framing framing, Supplier<FecReceiveHandler> handlers)
      throws InterruptedException {
    return Transport.address(transport.listen(framing, true, handlers));
  }

  private void write(Channel channel, ByteBuffer packet, InetSocketAddress to) {
    ByteBuf pieces =
        allocator
            .compositeBuffer()
            .addComponents(
                true,
                allocator.buffer().writeBytes(packet.slice(0, 5)),
                allocator.buffer().writeBytes(packet.slice(5, 183)));
    var unused = channel.writeAndFlush(new DatagramPacket(pieces.asReadOnly(), to));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "datagram|rs:k=10,n=13",
        "rtp|rs:k=10,n=13",
        "cop3|cop3:columns=4,rows=4",
        "ts|rs:k=14,n=21"
      })
  void repairsOverLoopbackAndATimerClosesTheLastBlock(String name, String spec)
      throws InterruptedException {
    Framing framing = Framings.of(name);
    InetSocketAddress to =
        listen(
            framing,
            () ->
                new FecReceiveHandler(
                    framing, ReceiverOptions.defaults().withInOrder(true), PeerLimits.DEFAULTS));
    Channel channel =
        transport.bind(
            lossy(),
            new FecSendHandler(
                framing,
                Codes.of(spec),
                SenderOptions.defaults().withMaxDelay(Duration.ofMillis(300)),
                PeerLimits.DEFAULTS));
    for (int i = 0; i < 67; i++) {
      write(channel, packet(name, i), to);
    }
    for (int i = 0; i < 67; i++) {
      assertEquals(packet(name, i), inbox.take());
    }
  }

  @Test
  void aConnectedChannelTakesBuffersAndClosingFlushes() throws InterruptedException {
    FecReceiveHandler receiving = new FecReceiveHandler(DATAGRAM);
    FecSendHandler sending =
        new FecSendHandler(
            DATAGRAM,
            RS,
            SenderOptions.defaults().withMaxDelay(Duration.ofDays(1)),
            PeerLimits.DEFAULTS);
    Channel channel =
        transport
            .bind(lossy(), sending)
            .connect(listen(DATAGRAM, () -> receiving))
            .sync()
            .channel();
    sending.setCode(Codes.of("rs:k=5,n=6"));
    assertThrows(
        IllegalArgumentException.class,
        () -> channel.writeAndFlush(allocator.buffer().writeZero(64_001)).sync());
    channel.writeAndFlush(allocator.buffer().writeByte(1)).sync();
    channel.writeAndFlush(allocator.buffer().writeByte(2)).sync();
    channel.close().sync();
    assertEquals(List.of(1, 2), List.of((int) inbox.take().get(), (int) inbox.take().get()));
    assertEquals(1, receiving.count(Counter.RECOVERED));
    assertEquals(2, receiving.count(Counter.DATAGRAMS));
  }

  @Test
  void peersAreBoundedAndAnEstablishedOneStays() throws InterruptedException {
    FecReceiveHandler handler =
        new FecReceiveHandler(
            DATAGRAM, ReceiverOptions.defaults(), new PeerLimits(3, Duration.ofDays(1)));
    InetSocketAddress to = listen(DATAGRAM, () -> handler);
    Channel honest = transport.bind(new FecSendHandler(DATAGRAM, RS));
    for (int i = 0; i < 20; i++) {
      write(honest, packet("datagram", i), to);
      inbox.take();
    }
    for (int i = 0; i < 10; i++) {
      write(
          transport.bind(
              new FecSendHandler(
                  DATAGRAM,
                  RS,
                  SenderOptions.defaults().withMaxDelay(Duration.ofDays(1)),
                  PeerLimits.DEFAULTS)),
          packet("datagram", 100 + i),
          to);
      assertEquals(packet("datagram", 100 + i), inbox.take());
    }
    assertEquals(3, handler.reports().size());
    assertTrue(handler.reports().containsKey((InetSocketAddress) honest.localAddress()));
    assertEquals(8, handler.count(Counter.REFUSED));
  }

  @Test
  void aSilentPeerExpires() throws InterruptedException {
    FecReceiveHandler handler =
        new FecReceiveHandler(
            DATAGRAM, ReceiverOptions.defaults(), new PeerLimits(3, Duration.ofMillis(50)));
    write(
        transport.bind(new FecSendHandler(DATAGRAM, RS)),
        packet("datagram", 0),
        listen(DATAGRAM, () -> handler));
    inbox.take();
    while (!handler.reports().isEmpty()) {
      Thread.sleep(10);
    }
    assertEquals(0, handler.count(Counter.BYTES_HELD));
    assertEquals(1, handler.count(Counter.RECEIVED));
  }
}
