package io.github.alfec.netty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Inbox;
import io.github.alfec.stream.contract.Network;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whose datagram is it? No socket is opened here: the addresses are only labels. */
class PeersTest {
  private static final Framing DATAGRAM = Framings.of("datagram");
  private static final Code RS = Codes.of("rs:k=20,n=24");

  /** A receiving handler with its repair ports, and what it has delivered from each address. */
  private static final class Listener {
    final FecReceiveHandler handler;
    final Map<Integer, EmbeddedChannel> ports = new HashMap<>();

    Listener(Framing framing, FecReceiveHandler handler) {
      this.handler = handler;
      framing
          .portOffsets()
          .forEach(
              offset ->
                  ports.put(
                      offset,
                      new EmbeddedChannel(offset == 0 ? handler : handler.repairPort(offset))));
    }

    void receive(int from, Datagram datagram) {
      ports
          .get(datagram.port)
          .writeInbound(
              new DatagramPacket(Unpooled.wrappedBuffer(datagram.bytes), label(1), label(from)));
    }

    Map<Integer, List<ByteBuffer>> finish() {
      ports.get(0).finish();
      Map<Integer, List<ByteBuffer>> heard = new HashMap<>();
      for (Object message : ports.get(0).inboundMessages()) {
        DatagramPacket packet = (DatagramPacket) message;
        heard
            .computeIfAbsent(packet.sender().getPort(), port -> new ArrayList<>())
            .add(ByteBuffer.wrap(ByteBufUtil.getBytes(packet.content())));
        packet.release();
      }
      return heard;
    }
  }

  private static InetSocketAddress label(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  private static List<byte[]> media(int ssrc, int first, int count) {
    Random random = new Random(ssrc);
    return IntStream.range(first, first + count)
        .mapToObj(
            i ->
                ByteBuffer.allocate(28)
                    .putInt(0x80600000 + i)
                    .putInt(160 * i)
                    .putInt(ssrc)
                    .putLong(random.nextLong())
                    .putLong(i)
                    .array())
        .toList();
  }

  private static void assertOnce(List<byte[]> sent, List<ByteBuffer> heard) {
    assertEquals(sent.size(), heard.size());
    assertEquals(
        sent.stream().map(ByteBuffer::wrap).collect(Collectors.toSet()), Set.copyOf(heard));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cop3|cop3:columns=5,rows=5|0",
        "cop3|cop3:columns=5,rows=5|20",
        "cop3|cop3:columns=5,rows=5|30000",
        "rtp|rs:k=20,n=24|0"
      })
  void sendersOnOneHostWithASocketForEachPortKeepTheirOwnRepair(
      String name, String spec, int apart) {
    Framing framing = Framings.of(name);
    Listener listener = new Listener(framing, new FecReceiveHandler(framing));
    List<List<byte[]>> sent = List.of(media(1, 0, 500), media(2, apart, 500));
    List<List<Datagram>> wires =
        sent.stream().map(packets -> Network.send(framing, spec, packets)).toList();
    for (int i = 0; i < wires.get(0).size(); i++) {
      for (int sender = 0; sender < 2; sender++) {
        // Both lose the same packets, so their numbers tell nothing.
        Datagram datagram = wires.get(sender).get(i);
        if (i % 41 != 2) {
          listener.receive(100 * (sender + 1) + datagram.port, datagram);
        }
      }
    }
    Map<Integer, List<ByteBuffer>> heard = listener.finish();
    assertOnce(sent.get(0), heard.get(100));
    assertOnce(sent.get(1), heard.get(200));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"cop3|cop3:columns=5,rows=5,parity=columns", "rtp|rs:k=20,n=24"})
  void aRepairPacketThatComesFirstCapturesNothing(String name, String spec) {
    Framing framing = Framings.of(name);
    Listener listener = new Listener(framing, new FecReceiveHandler(framing));
    List<byte[]> sent = media(1, 0, 600);
    List<Datagram> wire = Network.send(framing, spec, sent);
    int first =
        IntStream.range(200, 300).filter(i -> wire.get(i).port > 0).findFirst().orElseThrow();
    IntStream.range(first, wire.size())
        .filter(i -> i < 300 || i % 50 > 0 || wire.get(i).port > 0)
        .forEach(i -> listener.receive(100 + wire.get(i).port, wire.get(i)));
    Map<Integer, List<ByteBuffer>> heard = listener.finish();
    assertEquals(Set.of(100), heard.keySet());
    assertTrue(
        heard.get(100).containsAll(sent.subList(250, 600).stream().map(ByteBuffer::wrap).toList()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"cop3|cop3:columns=5,rows=5", "rtp|rs:k=20,n=24"})
  void repairFollowsMediaThatANatHasMovedToAnotherPort(String name, String spec) {
    Framing framing = Framings.of(name);
    Listener listener = new Listener(framing, new FecReceiveHandler(framing));
    List<byte[]> sent = media(1, 0, 1000);
    int packets = 0;
    for (Datagram datagram : Network.send(framing, spec, sent)) {
      if (datagram.port > 0 || ++packets % 100 != 50) {
        listener.receive(
            datagram.port > 0 ? 100 + datagram.port : packets < 503 ? 100 : 200, datagram);
      }
    }
    assertOnce(sent, listener.finish().values().stream().flatMap(List::stream).toList());
  }

  @Test
  void timeStandsWhileTheApplicationDoesNotRead() {
    Framing framing = Framings.of("rtp");
    long[] now = {0};
    Listener listener =
        new Listener(
            framing,
            new FecReceiveHandler(
                framing, ReceiverOptions.defaults(), PeerLimits.DEFAULTS, false, () -> now[0]));
    List<byte[]> sent = media(1, 0, 60);
    List<Datagram> wire = Network.send(framing, RS.spec(), sent);
    wire.subList(0, 24).forEach(datagram -> listener.receive(100, datagram));
    listener.ports.get(0).config().setAutoRead(false);
    for (int port : new int[] {2, 0}) {
      for (Datagram datagram : wire.subList(24, wire.size())) {
        now[0] += port * 1_000_000_000L;
        if (datagram.port == port) {
          listener.receive(100, datagram);
        }
      }
      listener.ports.get(0).config().setAutoRead(true);
    }
    assertOnce(sent, listener.finish().get(100));
  }

  @Test
  void repairWhoseMediaWasAllLostStillDelivers() {
    Framing framing = Framings.of("rtp");
    Listener listener = new Listener(framing, new FecReceiveHandler(framing));
    List<byte[]> sent = media(1, 0, 2);
    Network.send(framing, RS.spec(), sent).stream()
        .skip(2)
        .forEach(datagram -> listener.receive(100, datagram));
    assertOnce(sent, listener.finish().get(100));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"datagram|rs:k=20,n=24", "rtp|rs:k=20,n=24", "cop3|cop3:columns=5,rows=4"})
  void aStreamOnTwoLinksIsOneStreamOnlyIfAsked(String name, String spec) {
    Framing framing = Framings.of(name);
    List<byte[]> sent = media(1, 0, 400);
    List<Datagram> wire = Network.send(framing, spec, sent);
    Listener following = new Listener(framing, new FecReceiveHandler(framing).followingStreamIds());
    Listener plain = new Listener(framing, new FecReceiveHandler(framing));
    for (int i = 0; i < wire.size(); i++) {
      plain.receive(100, wire.get(i));
      plain.receive(200, wire.get(i));
      for (int link :
          i % 31 == 7
              ? new int[0]
              : i % 5 == 0 ? new int[] {100, 200} : new int[] {100 + 100 * (i % 2)}) {
        following.receive(link, wire.get(i));
      }
    }
    assertOnce(sent, following.finish().values().stream().flatMap(List::stream).toList());
    assertEquals(List.of(400, 400), plain.finish().values().stream().map(List::size).toList());
  }

  @Test
  void oneSenderTooManyHarmsNoOther() {
    Listener listener =
        new Listener(
            DATAGRAM,
            new FecReceiveHandler(
                DATAGRAM, ReceiverOptions.defaults(), new PeerLimits(8, Duration.ofDays(1))));
    List<byte[]> sent = media(1, 0, 40);
    for (Datagram datagram :
        Network.lose(Network.send(DATAGRAM, RS.spec(), sent), i -> i % 24 == 3)) {
      IntStream.range(100, 109).forEach(from -> listener.receive(from, datagram));
    }
    Map<Integer, List<ByteBuffer>> heard = listener.finish();
    IntStream.range(100, 107).forEach(from -> assertOnce(sent, heard.get(from)));
  }

  @Test
  void noiseMakesNoPeer() {
    Listener listener = new Listener(DATAGRAM, new FecReceiveHandler(DATAGRAM));
    IntStream.range(100, 200)
        .forEach(from -> listener.receive(from, new Datagram(0, new byte[50])));
    assertEquals(Map.of(), listener.handler.reports());
    assertEquals(100, listener.handler.count(Counter.MALFORMED));
  }

  @Test
  void oneRecipientTooManyGetsItsPacketsAndHarmsNoOther() {
    FecSendHandler handler =
        new FecSendHandler(
            DATAGRAM,
            RS,
            SenderOptions.defaults().withMaxDelay(Duration.ofDays(1)),
            new PeerLimits(8, Duration.ofDays(1)));
    Map<Integer, List<Datagram>> wires = writeToEach(handler, 9, 40);
    IntStream.range(100, 108).forEach(port -> assertEquals(48, wires.get(port).size()));
    assertEquals(40, wires.get(108).size());
    Inbox.of(DATAGRAM, wires.get(108)).assertDelivered(media(1, 0, 40));
    assertEquals(8 * 48 + 40, handler.count(Sender.Counter.DATAGRAMS));
  }

  @Test
  void eachRecipientMayHaveACodeOfItsOwn() {
    FecSendHandler handler = new FecSendHandler(DATAGRAM, RS);
    handler.setCode(label(101), Codes.of("rs:k=10,n=20"));
    Map<Integer, List<Datagram>> wires = writeToEach(handler, 2, 40);
    assertEquals(List.of(48, 80), List.of(wires.get(100).size(), wires.get(101).size()));
  }

  @Test
  void aPriorityReachesTheWire() {
    EmbeddedChannel channel = new EmbeddedChannel(new FecSendHandler(DATAGRAM, RS));
    channel.writeOutbound(new PriorityPacket(Unpooled.wrappedBuffer(new byte[5]), label(100), 9));
    DatagramPacket source = channel.readOutbound();
    assertEquals(9, source.content().getByte(12));
    source.release();
    channel.finishAndReleaseAll();
  }

  private static Map<Integer, List<Datagram>> writeToEach(
      FecSendHandler handler, int recipients, int packets) {
    EmbeddedChannel channel = new EmbeddedChannel(handler);
    for (byte[] packet : media(1, 0, packets)) {
      IntStream.range(100, 100 + recipients)
          .forEach(
              port ->
                  channel.writeOutbound(
                      new DatagramPacket(Unpooled.wrappedBuffer(packet), label(port))));
    }
    channel.finish();
    Map<Integer, List<Datagram>> wires = new HashMap<>();
    for (DatagramPacket out = channel.readOutbound(); out != null; out = channel.readOutbound()) {
      wires
          .computeIfAbsent(out.recipient().getPort(), port -> new ArrayList<>())
          .add(new Datagram(0, ByteBufUtil.getBytes(out.content())));
      out.release();
    }
    return wires;
  }
}
