package io.github.alfec.bench.stress;

import io.github.alfec.cli.Samples;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Inbox;
import io.github.alfec.stream.contract.Network;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * The floods for {@code rlc} and WebRTC. RFC 8681 names no stream, so its flood comes to a second
 * receiver that shares the honest one's limits, as another peer's would.
 */
final class CallFloods {
  private CallFloods() {}

  static void run() {
    beside(
        "rlc: the widest windows",
        "rlc:symbol=1400",
        "rlc:k=4,n=6",
        i ->
            new Datagram(
                2,
                ByteBuffer.allocate(8 + 4 * 1400)
                    .putChar((char) (4 * i))
                    .putChar((char) 0xffff)
                    .putInt(i)
                    .array()));
    beside(
        "rlc: large behind a gap",
        "rlc:symbol=1400",
        "rlc:k=4,n=6",
        i -> new Datagram(0, ByteBuffer.allocate(60_004).putInt(60_000, 44 * i).array()));
    for (String name : List.of("flexfec-03", "flexfec", "ulpfec:red=123")) {
      List<Datagram> one =
          Network.send(Framings.of(name), "masks:k=8,n=9", Samples.packets("rtp", 8));
      byte[] parity = one.get(8).bytes;
      int ssrcAt = name.equals("flexfec-03") ? 24 : name.equals("flexfec") ? 12 : 8;
      beside(
          name + ": new SSRCs",
          name,
          "masks:k=20,n=28",
          i -> new Datagram(0, ByteBuffer.wrap(parity.clone()).putInt(ssrcAt, 1000 + i).array()));
    }
    beside(
        "flexfec: unsolvable parity",
        "flexfec",
        "masks:k=20,n=28",
        i ->
            new Datagram(
                0,
                ByteBuffer.allocate(20_000)
                    .putInt(0x816e0000)
                    .putInt(0)
                    .putInt(5)
                    .putInt(6)
                    .putLong(0)
                    .putChar((char) (i / 8))
                    .putChar((char) (0x7000 | i))
                    .array()));
    beside(
        "red: new SSRCs",
        "red",
        "masks:k=1,n=2",
        i ->
            new Datagram(
                0,
                ByteBuffer.allocate(30_000).putInt(0x803f0000).putInt(0).putInt(1000 + i).array()));
  }

  private static void beside(
      String name, String framingName, String spec, IntFunction<Datagram> flood) {
    Framing framing = Framings.of(framingName);
    List<byte[]> sent = Samples.voice(Floods.PACKETS);
    Set<ByteBuffer> awaited = new HashSet<>();
    sent.forEach(packet -> awaited.add(ByteBuffer.wrap(packet, 4, packet.length - 4)));
    var group = framing.newReceivers(Inbox.IN_ORDER);
    Receiver honest =
        group.apply(
            (sequence, packet) ->
                awaited.remove(packet.position(Math.min(packet.limit(), packet.position() + 4))));
    Receiver flooded =
        framingName.startsWith("rlc") ? group.apply((sequence, packet) -> {}) : honest;
    List<Datagram> wire = Network.lose(Network.send(framing, spec, sent), i -> i % 29 == 3);
    long most = 0;
    long start = System.nanoTime();
    for (int i = 0; i < wire.size(); i++) {
      honest.receive(wire.get(i).port, ByteBuffer.wrap(wire.get(i).bytes), i * 100_000L);
      for (int j = 0; i > 40 && j < 2; j++) {
        Datagram datagram = flood.apply(2 * i + j);
        flooded.receive(datagram.port, ByteBuffer.wrap(datagram.bytes), i * 100_000L);
      }
      most = Math.max(most, flooded.count(Counter.BYTES_HELD));
    }
    honest.flush();
    Floods.report(
        name,
        sent.size() - awaited.size(),
        flooded.count(Counter.REFUSED),
        most,
        (System.nanoTime() - start) / flooded.count(Counter.DATAGRAMS));
  }
}
