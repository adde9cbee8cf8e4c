package io.github.alfec.webrtc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Inbox;
import io.github.alfec.stream.contract.Network;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaskFramingTest {
  private static byte[] packet(int number) {
    Random random = new Random(number);
    byte[] packet = new byte[20 + random.nextInt(60)];
    random.nextBytes(packet);
    ByteBuffer.wrap(packet)
        .putInt(0x81600000 | (number & 1) << 23 | (char) number)
        .putInt(number)
        .putInt(7);
    return packet;
  }

  @ParameterizedTest
  @CsvSource({
    "flexfec-03,109,1",
    "flexfec,110,1",
    "ulpfec,48,1",
    "'ulpfec:red=123',48,1",
    "flexfec,60,3",
    "ulpfec,40,2"
  })
  void eachPlaceOfEachLengthOfMaskIsRecoveredAcrossTheWrap(String name, int longest, int step) {
    Framing framing = Framings.of(name);
    for (int k : new int[] {1, 15, 16, 17, 46, 47, longest}) {
      List<byte[]> sent =
          IntStream.range(0, Math.min(k, longest))
              .mapToObj(i -> packet(65_520 + step * i))
              .toList();
      List<Datagram> wire =
          Network.send(framing, "masks:k=" + sent.size() + ",n=" + (sent.size() + 1), sent);
      for (int lost = 0; lost < sent.size(); lost++) {
        int gap = lost;
        Inbox.of(framing, Network.lose(wire, i -> i == gap)).assertDelivered(sent);
      }
    }
  }

  @Test
  void theRowsColumnsAndRetransmissionsOfRfc8627AreRead() {
    Framing framing = Framings.of("flexfec:pt=110");
    List<byte[]> sent = IntStream.range(0, 6).mapToObj(MaskFramingTest::packet).toList();
    List<Datagram> wire =
        new ArrayList<>(IntStream.of(0, 1, 2).mapToObj(i -> new Datagram(0, sent.get(i))).toList());
    wire.add(grid(framing, List.of(sent.get(3), sent.get(4), sent.get(5)), 3, 1));
    wire.add(grid(framing, List.of(sent.get(1), sent.get(4)), 3, 2));
    wire.add(
        new Datagram(
            0,
            ByteBuffer.allocate(12 + sent.get(5).length)
                .putInt(0x806e0000)
                .putLong(99)
                .put(sent.get(5))
                .array()));
    Inbox.of(framing, wire).assertDelivered(sent);
  }

  /** Turns the one-word mask over some packets into L and D. */
  private static Datagram grid(Framing framing, List<byte[]> members, int l, int d) {
    int k = members.size();
    ByteBuffer parity =
        ByteBuffer.wrap(
            Network.send(framing, "masks:k=" + k + ",n=" + (k + 1), members).get(k).bytes);
    return new Datagram(
        0,
        parity
            .putInt(8, 99)
            .put(16, (byte) (parity.get(16) | 0x40))
            .put(26, (byte) l)
            .put(27, (byte) d)
            .array());
  }

  @Test
  void parityTakesUlpfecsNumbersAndIsNoLoss() {
    Framing framing = Framings.of("ulpfec");
    Inbox inbox =
        Inbox.of(
            framing,
            Network.send(
                framing,
                "masks:k=2,n=3",
                IntStream.range(0, 6).mapToObj(MaskFramingTest::packet).toList()));
    assertEquals(List.of(0L, 1L, 3L, 4L, 6L, 7L), inbox.sequences);
    assertEquals(0, inbox.lost.size());
  }

  @Test
  void ulpfecWithNumbersOfItsOwnHidesNoPacket() {
    Framing framing = Framings.of("ulpfec");
    List<byte[]> sent = IntStream.range(0, 2000).mapToObj(MaskFramingTest::packet).toList();
    List<Datagram> wire = new ArrayList<>();
    for (int i = 0; i < sent.size(); i += 4) {
      List<Datagram> block = Network.send(framing, "masks:k=4,n=5", sent.subList(i, i + 4));
      ByteBuffer.wrap(block.get(4).bytes).putChar(2, (char) (1000 + i / 4));
      wire.addAll(block);
    }
    Inbox inbox = new Inbox(framing, ReceiverOptions.defaults()).receive(wire, 0).flush();
    assertEquals(sent.size(), inbox.indexesIn(sent).size());
  }

  @ParameterizedTest
  @CsvSource({"1000,0", "1000,502", "200,1", "40,0"})
  void ulpfecRepairsARestartThatReusesNumbers(int before, int start) {
    Framing framing = Framings.of("ulpfec");
    Inbox inbox = new Inbox(framing, ReceiverOptions.defaults());
    List<byte[]> old = IntStream.range(0, before).mapToObj(MaskFramingTest::packet).toList();
    List<byte[]> fresh =
        IntStream.range(0, 600).mapToObj(i -> packet(0x10000 + start + i)).toList();
    List<Datagram> whole = Network.send(framing, "masks:k=4,n=5", fresh);
    long now = 0;
    for (List<Datagram> run :
        List.of(
            Network.send(framing, "masks:k=4,n=5", old),
            Network.lose(whole, i -> i > 100 && i % 50 == 1))) {
      now += 1_000_000_000;
      for (Datagram datagram : run) {
        now += 16_000_000;
        inbox.receive(List.of(datagram), now);
      }
    }
    List<ByteBuffer> delivered = inbox.flush().packets.stream().map(ByteBuffer::wrap).toList();
    assertEquals(before + fresh.size(), delivered.size());
    assertEquals(
        Network.lose(whole, i -> i % 5 == 4).stream()
            .map(datagram -> ByteBuffer.wrap(datagram.bytes))
            .collect(Collectors.toSet()),
        Set.copyOf(delivered.subList(before, delivered.size())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ulpfec|masks:k=60,n=61|at most 48",
        "red|masks:k=2,n=3|k=1",
        "ulpfec:pt=96|masks:k=2,n=3|payload type 96",
        "ulpfec:pt=100,red=100|masks:k=2,n=3|must differ",
        "flexfec:pt=72|masks:k=2,n=3|RTCP",
        "flexfec:red=100|masks:k=2,n=3|red",
        "rtp:pt=1|masks:k=2,n=3|no parameters"
      })
  void aMistakeIsNamed(String framing, String spec, String words) {
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () -> Network.send(Framings.of(framing), spec, List.of(packet(0))))
            .getMessage();
    assertTrue(message.contains(words), message);
  }
}
