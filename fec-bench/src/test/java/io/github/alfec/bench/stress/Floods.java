package io.github.alfec.bench.stress;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Codes;
import io.github.alfec.GeneratorGraph;
import io.github.alfec.cli.Samples;
import io.github.alfec.netty.FecReceiveHandler;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Forgery;
import io.github.alfec.stream.contract.Inbox;
import io.github.alfec.stream.contract.Network;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Pushes each limit of a receiver with the default options, in memory, beside an honest stream that
 * loses every seventh datagram and must stay whole. {@link LimitsTest} runs it in a 64 MiB heap,
 * and judges what it prints.
 */
public final class Floods {
  static final int PACKETS = 4000;
  private static final Framing DATAGRAM = Framings.of("datagram");
  private static final String SMALL = Codes.of("rs:k=2,n=3").spec();
  private static final Datagram REPAIR =
      Network.send(DATAGRAM, SMALL, Samples.packets("datagram", 2)).get(2);

  private Floods() {}

  public static void main(String[] args) {
    beside("huge k", i -> forged(i, 0, "lt:k=1000000", 100, 2, 0));
    beside(
        "huge k in classes",
        i -> forged(i, 0, "uep:classes=500000/500000,share=0.5/0.5", 100, 2, 0));
    beside("huge symbols", i -> forged(1, 10_000 * i, "lt:k=10000", 65_000, 10_000, 0));
    beside(
        "huge graph",
        i -> forged(1, 0, "sec:k=10000,n=13000,degree=9000,seed=" + i, 100, 2, 10_000));
    beside("a new block in each", i -> forged(1, 200 * i, "rs:k=200,n=255", 1400, 200, 200));
    beside("a new short block in each", i -> forged(1, i, "staircase:k=5000,n=6000", 600, 1, 5000));
    beside("a new stream in each", i -> forged(i, 0, "lt:k=2000", 1400, 2000, 0));
    beside(
        "a new costly code in each",
        i -> forged(i % 3, 80 * i, "ldbogm:k=80,n=100,seed=" + i, 100, 80, 80));
    beside(
        "large packets behind a gap",
        i ->
            new Datagram(
                0,
                Forgery.edit(
                        new Datagram(0, new byte[60_023]),
                        out ->
                            out.putInt(0xf1000000)
                                .putInt(1)
                                .putChar(15, (char) (1 + i % 16_000))
                                .putChar(17, (char) 60_000))
                    .bytes));
    GeneratorGraph graph = Codes.of("lt:k=1000").graph();
    int[] useless =
        IntStream.range(0, 65_535).filter(id -> graph.neighbors(id).length % 2 == 0).toArray();
    beside(
        "useless fountain symbols",
        i -> forged(1, 0, "lt:k=1000", 1400, 1000, useless[i % useless.length]));
    manyPeers();
    CallFloods.run();
  }

  private static Datagram forged(int stream, int base, String spec, int size, int count, int id) {
    return Forgery.edit(
        Forgery.respec(REPAIR, SMALL, spec),
        out ->
            out.putInt(4, stream)
                .putInt(8, base)
                .putChar(12, (char) id)
                .putChar(14, (char) Math.max(size, 124))
                .putChar(17, (char) count));
  }

  private static List<Datagram> honest() {
    return Network.lose(
        Network.send(DATAGRAM, "ldbogm:k=20,n=32", Samples.packets("datagram", PACKETS)),
        i -> i % 7 == 3);
  }

  static boolean isHonest(ByteBuffer packet) {
    return packet.remaining() >= 20
        && packet.remaining() < 120
        && packet.equals(
            ByteBuffer.wrap(Samples.packet("datagram", packet.getLong(packet.position() + 12))));
  }

  private static void beside(String name, IntFunction<Datagram> flood) {

    int[] whole = new int[1];
    Receiver receiver =
        DATAGRAM.newReceiver(
            Inbox.IN_ORDER, (sequence, packet) -> whole[0] += isHonest(packet) ? 1 : 0);
    List<Datagram> wire = honest();
    long most = 0;
    long start = System.nanoTime();
    for (int i = 0; i < wire.size(); i++) {
      receiver.receive(ByteBuffer.wrap(wire.get(i).bytes), i * 100_000L);
      for (int j = 0; i > 40 && j < 4; j++) {
        receiver.receive(ByteBuffer.wrap(flood.apply(4 * i + j).bytes), i * 100_000L);
      }
      most = Math.max(most, receiver.count(Counter.BYTES_HELD));
    }
    receiver.flush();
    report(
        name,
        whole[0],
        receiver.count(Counter.REFUSED),
        most,
        (System.nanoTime() - start) / receiver.count(Counter.DATAGRAMS));
  }

  private static void manyPeers() {
    FecReceiveHandler handler = new FecReceiveHandler(DATAGRAM);
    EmbeddedChannel channel = new EmbeddedChannel(handler);
    InetAddress host = InetAddress.getLoopbackAddress();
    List<Datagram> wire = honest();
    int whole = 0;
    long most = 0;
    long start = System.nanoTime();
    for (int i = 0; i < wire.size(); i++) {
      channel.writeInbound(
          new DatagramPacket(
              Unpooled.wrappedBuffer(wire.get(i).bytes), null, new InetSocketAddress(host, 1)));
      for (int j = 0; i > 40 && j < 4; j++) {
        channel.writeInbound(
            new DatagramPacket(
                Unpooled.wrappedBuffer(forged(i, 0, "lt:k=200", 1400, 200, j).bytes),
                null,
                new InetSocketAddress(host, 2 + 4 * i + j)));
      }
      for (DatagramPacket packet = channel.readInbound();
          packet != null;
          packet = channel.readInbound()) {
        whole += isHonest(packet.content().nioBuffer()) ? 1 : 0;
        packet.release();
      }
      most = i % 50 == 0 ? Math.max(most, handler.count(Counter.BYTES_HELD)) : most;
    }
    report(
        "a new Netty peer in each",
        whole,
        handler.count(Counter.REFUSED),
        most,
        (System.nanoTime() - start) / handler.count(Counter.DATAGRAMS));
    assertTrue(handler.reports().size() <= 1024);
  }

  static void report(String name, int whole, long refused, long bytes, long nanos) {
    System.out.printf(
        "%-28s whole %4d, refused %6d, held at most %5d KiB, %4d us a datagram%n",
        name, whole, refused, (bytes + 1023) >> 10, nanos / 1000);
  }
}
