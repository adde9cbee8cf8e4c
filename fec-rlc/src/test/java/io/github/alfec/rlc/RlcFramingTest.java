package io.github.alfec.rlc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Inbox;
import io.github.alfec.stream.contract.Network;
import io.github.alfec.stream.scenario.RlcWire;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RlcFramingTest {
  private static final Framing SMALL = Framings.of("rlc:symbol=43,window=8");

  private static List<byte[]> packets(int count, int least, int most, Random random) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              byte[] packet = new byte[random.nextInt(least, most + 1)];
              random.nextBytes(packet);
              return packet;
            })
        .toList();
  }

  private static List<ByteBuffer> at(int port, List<Datagram> wire) {
    return wire.stream()
        .filter(datagram -> datagram.port == port)
        .map(datagram -> ByteBuffer.wrap(datagram.bytes))
        .toList();
  }

  @Property(tries = 200, seed = "1")
  void aPacketThatIsDeterminedAndFollowsAKnownOneIsDelivered(
      @ForAll @IntRange(min = 4, max = 90) int symbol,
      @ForAll @IntRange(max = 15) int density,
      @ForAll boolean binary,
      @ForAll long seed) {
    Random random = new Random(seed);
    String field = ",field=" + (binary ? 1 : 8);
    String name = "rlc:window=" + (3 + random.nextInt(10)) + ",symbol=" + symbol + field;
    List<byte[]> sent = packets(60, 8, 70, random);
    List<Datagram> wire =
        Network.send(Framings.of(name), "rlc:k=3,n=5,density=" + density + field, sent);
    List<Datagram> came =
        Network.reorder(
            Network.repeat(Network.lose(wire, i -> random.nextInt(5) == 0), 0.1, random),
            random.nextInt(9),
            random);
    List<Integer> delivered = Inbox.of(Framings.of(name), came).indexesIn(sent);
    RlcWire rlc = RlcWire.of(name);
    Set<Long> known = rlc.determined(at(0, came), at(2, came));
    List<ByteBuffer> sources = at(0, wire);
    for (int i = 0; i < sent.size(); i++) {
      if (known.containsAll(rlc.symbols(sources.get(i))) && (i == 0 || delivered.contains(i - 1))) {
        assertTrue(delivered.contains(i), "packet " + i);
      }
    }
  }

  @Test
  void aPacketComesWithTheDatagramThatDeterminesIt() {
    List<byte[]> sent = new ArrayList<>(packets(8, 1, 40, new Random(1)));
    sent.set(2, new byte[0]);
    List<Datagram> wire = Network.lose(Network.send(SMALL, "rlc:k=2,n=3", sent), i -> i == 3);
    Inbox inbox = new Inbox(SMALL, ReceiverOptions.defaults()).receive(wire.subList(0, 4), 0);
    assertEquals(0, inbox.count(Counter.RECOVERED));
    assertEquals(List.of(0, 1, 3, 2), inbox.receive(wire.subList(4, 5), 0).indexesIn(sent));
  }

  @Test
  void theMiddleOfAPacketIsNotTakenForOne() {
    List<byte[]> sent = new ArrayList<>(packets(40, 30, 30, new Random(1)));
    sent.set(20, ByteBuffer.allocate(50).put(0, (byte) 1).putInt(40, 0x0000_07ff).array());
    Framing framing = Framings.of("rlc:symbol=43,window=1");
    List<Datagram> wire = new ArrayList<>(Network.send(framing, "rlc:k=1,n=1", sent));
    // A sender whose window starts inside that packet.
    wire.set(
        20,
        new Datagram(
            2, ByteBuffer.allocate(8 + 43).putInt(0xf001).putInt(21).putInt(0x0000_07ff).array()));
    wire.add(5, new Datagram(0, ByteBuffer.allocate(54).putInt(50, 41).array()));
    Inbox inbox = Inbox.of(Framings.of("rlc:symbol=43,field=1"), wire);
    assertEquals(0, inbox.count(Counter.RECOVERED));
  }

  @ParameterizedTest
  @CsvSource({"24,0", "24,1", "24,3", "300,0", "300,4", "6000,1"})
  void aRestartedSenderIsFollowedAndNeverMixedWithTheOldOne(int before, int lostAtStart) {
    Random random = new Random(before);
    List<byte[]> old = packets(before, 40, 40, random);
    List<byte[]> fresh = packets(60, 40, 40, random);
    List<Datagram> wire =
        Network.join(
            Network.lose(withKeysFrom(0, old), i -> i >= 3 * before / 2 - 3 && i % 3 != 1),
            Network.lose(withKeysFrom(32_000, fresh), i -> i < lostAtStart || i == 40));
    List<byte[]> all = new ArrayList<>(old);
    all.addAll(fresh);
    List<Integer> delivered = Inbox.of(SMALL, wire).indexesIn(all);
    assertTrue(
        IntStream.range(before + 10, before + 60).allMatch(delivered::contains),
        "" + delivered.size());
  }

  @Property(tries = 500, seed = "1")
  void aRestartAfterFewPacketsGivesNoWrongOrSecondPacket(
      @ForAll @IntRange(min = 2, max = 50) int before, @ForAll long seed) {
    Random random = new Random(seed);
    List<byte[]> all = packets(before + 60, 40, 40, random);
    int outage = random.nextBoolean() ? 0 : 3 * before / 2 - random.nextInt(4);
    List<Datagram> old = withKeysFrom(0, all.subList(0, before));
    List<Datagram> fresh = withKeysFrom(32_000, all.subList(before, all.size()));
    List<Integer> delivered =
        new Inbox(SMALL, ReceiverOptions.defaults())
            .receive(old, 0)
            .receive(
                Network.lose(fresh, i -> i < outage || (i < outage + 9 && random.nextInt(3) == 0)),
                1_000_000_000)
            .flush()
            .indexesIn(all);
    assertTrue(delivered.contains(all.size() - 1));
  }

  @Test
  void aPacketThatOverlapsAnotherIsMalformed() {
    List<Datagram> wire =
        Stream.of(new int[][] {{0, 1}, {3, 1}, {1, 4}, {5, 1}})
            .map(
                at ->
                    new Datagram(
                        0, ByteBuffer.allocate(8 * at[1] + 1).putInt(8 * at[1] - 3, at[0]).array()))
            .toList();
    Inbox inbox = Inbox.of(Framings.of("rlc:symbol=8"), wire);
    assertEquals(List.of(0L, 3L, 5L), inbox.sequences);
    assertEquals(1, inbox.count(Counter.MALFORMED));
  }

  @Test
  void aSenderThatJumpsBetweenRunsOfKeysIsFollowed() {
    List<byte[]> sent = packets(400, 20, 40, new Random(1));
    Framing framing = Framings.of("rlc:symbol=43,window=2,field=1");
    List<Datagram> wire = Network.send(framing, "rlc:k=2,n=3,field=1", sent);
    // At full density over GF(2) the key changes no coefficient.
    for (int i = 0; i < 200; i++) {
      ByteBuffer.wrap(wire.get(3 * i + 2).bytes).putChar(0, (char) (i + i / 8 * 7000));
    }
    Inbox.of(framing, Network.lose(wire, i -> i > 60 && i % 6 == 0)).assertDelivered(sent);
  }

  /** A sender draws its first key, so this takes one that draws it within a range. */
  private static List<Datagram> withKeysFrom(int least, List<byte[]> packets) {
    while (true) {
      List<Datagram> wire = Network.send(SMALL, "rlc:k=2,n=3", packets);
      if ((char) (ByteBuffer.wrap(wire.get(2).bytes).getChar(0) - least) < 8000) {
        return wire;
      }
    }
  }

  @Test
  void endsThatDisagreeOnTheSymbolRebuildNothing() {
    List<byte[]> sent = packets(400, 20, 40, new Random(1));
    List<Datagram> wire = Network.lose(Network.send(SMALL, "rlc:k=2,n=3", sent), i -> i % 30 == 9);
    Inbox inbox = Inbox.of(Framings.of("rlc:symbol=50"), wire);
    assertEquals(380, inbox.indexesIn(sent).size());
    assertEquals(200, inbox.count(Counter.MALFORMED));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rlc:window=3|rlc:k=4,n=5|at least k",
        "rlc|rlc:k=4,n=5,field=1|field=8",
        "rlc|rlc:k=4|needs an n",
        "rlc:field=2|rlc:k=4,n=5|GF(256)",
        "rlc:symbol=4|rlc:k=4,n=5|4095 symbols",
        "rlc:pt=4|rlc:k=4,n=5|window"
      })
  void aMistakeIsNamed(String framing, String spec, String words) {
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () -> Network.send(Framings.of(framing), spec, List.of(new byte[20_000])))
            .getMessage();
    assertTrue(message.contains(words), message);
  }
}
