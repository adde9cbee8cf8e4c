package io.github.alfec.stream;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Codes;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.ReceiverOptions.Limit;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Forgery;
import io.github.alfec.stream.contract.Inbox;
import io.github.alfec.stream.contract.Network;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReceiverLimitsTest {
  private static final Framing FRAMING = Framings.of("datagram");

  private static List<Datagram> send(String spec, int count, int length) {
    return Network.send(
        FRAMING,
        spec,
        IntStream.range(0, count)
            .mapToObj(i -> ByteBuffer.allocate(length).putInt(i).array())
            .toList());
  }

  private static Inbox limited(Limit limit, long value) {
    return new Inbox(FRAMING, Inbox.IN_ORDER.withLimit(limit, value));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SOURCES|10|rs:k=10,n=11",
        "SOURCES|10|uep:classes=5/5,share=0.5/0.5,n=80",
        "SYMBOLS|11|rs:k=10,n=11",
        "SYMBOL_SIZE|104|rs:k=10,n=11",
        "BUILD_STEPS|216|rs:k=10,n=11"
      })
  void aLimitAdmitsItsOwnValueAndNoMore(Limit limit, long value, String spec) {
    List<Datagram> wire = Network.lose(send(spec, 10, 100), i -> i == 0);
    assertEquals(10, limited(limit, value).receive(wire, 0).flush().packets.size());
    Inbox strict = limited(limit, value - 1).receive(wire, 0).flush();
    assertEquals(0, strict.count(Counter.RECOVERED));
    assertEquals(strict.count(Counter.REFUSED), strict.receiver.refusals(limit));
    assertEquals(wire.size() - strict.packets.size(), strict.count(Counter.REFUSED));
  }

  @Test
  void aRatelessBlockIsLimitedByItsIds() {
    assertEquals(
        31 - 20,
        limited(Limit.SYMBOLS, 20).receive(send("lt:k=10", 10, 8), 0).count(Counter.REFUSED));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lt:k=1000000",
        "raptor:k=1",
        "rs:k=1",
        "\u00ff",
        "sec:k=9000,n=12000,degree=9000"
      })
  void aCodeThatCannotBeHadIsRefused(String spec) {
    Datagram repair =
        Forgery.respec(send("rs:k=1,n=2", 1, 8).get(1), Codes.of("rs:k=1,n=2").spec(), spec);
    Inbox inbox = Inbox.of(FRAMING, List.of(repair));
    assertEquals(1, inbox.count(Counter.REFUSED));
    assertTrue(inbox.count(Counter.BYTES_HELD) < 2000);
  }

  @Test
  void costlyCodesAreRationedByTimeAndEarnedByTraffic() {
    Datagram repair = send("rs:k=1,n=2", 1, 8).get(1);
    IntFunction<List<Datagram>> costly =
        seed ->
            List.of(
                Forgery.respec(
                    repair,
                    Codes.of("rs:k=1,n=2").spec(),
                    "ldbogm:k=20,n=30,steps=700,seed=" + seed));
    Inbox inbox = limited(Limit.BUILD_STEPS, 1_000_000);
    IntStream.range(0, 5).forEach(seed -> inbox.receive(costly.apply(seed), 0));
    assertEquals(3, inbox.count(Counter.REFUSED));
    assertEquals(
        3, inbox.receive(costly.apply(0), 0).count(Counter.REFUSED), "a code is built once");
    assertEquals(4, inbox.receive(costly.apply(5), 10_000_000).count(Counter.REFUSED));
    assertEquals(4, inbox.receive(costly.apply(6), 100_000_000).count(Counter.REFUSED));
    assertEquals(
        4,
        inbox
            .receive(Collections.nCopies(200, repair), 100_000_000)
            .receive(costly.apply(7), 100_000_000)
            .count(Counter.REFUSED));
    assertEquals(5, inbox.receive(costly.apply(8), 100_000_000).count(Counter.REFUSED));
  }

  @Test
  void theOldestBlockGivesWay() {
    List<Datagram> wire = send("rs:k=2,n=4", 6, 8);
    for (int blocks = 2; blocks <= 3; blocks++) {
      Inbox inbox =
          limited(Limit.OPEN_BLOCKS, blocks)
              .receive(Stream.of(2, 6, 10, 11, 7, 3).map(wire::get).toList(), 0)
              .flush();
      assertEquals(2 * blocks, inbox.packets.size());
      assertEquals(3 - blocks, inbox.count(Counter.REFUSED));
    }
  }

  @Test
  void theWeakestStreamGivesWayAndItsRepeatsStayDropped() {
    List<Datagram> strong = send("rs:k=9,n=9", 9, 8);
    List<Datagram> weak = send("rs:k=2,n=2", 2, 9);
    Inbox inbox = new Inbox(FRAMING, ReceiverOptions.defaults().withLimit(Limit.STREAMS, 2));
    inbox.receive(strong.subList(1, 9), 0).receive(weak, 0).receive(send("rs:k=1,n=1", 1, 10), 0);
    assertEquals(1, inbox.count(Counter.REFUSED));
    assertEquals(12, inbox.receive(weak, 0).receive(strong, 0).packets.size());
    inbox.receive(send("rs:k=1,n=1", 1, 11), 9_000_000_000L);
    assertEquals(2, inbox.count(Counter.REFUSED), "an idle stream goes without a count");
  }

  @Test
  void aFullReceiverGivesUpGapsRatherThanPackets() {
    Inbox inbox = limited(Limit.BYTES, 400_000);
    for (Datagram datagram : Network.lose(send("rs:k=10,n=11", 3000, 1000), i -> i % 110 < 2)) {
      assertTrue(inbox.receive(List.of(datagram), 0).count(Counter.BYTES_HELD) <= 400_000);
    }
    assertTrue(inbox.packets.size() > 2500 && inbox.count(Counter.REFUSED) > 0);
    assertEquals(3000 - 60, inbox.flush().packets.size());
  }

  @Test
  void aDecoderThatWouldNotFitIsNotMade() {
    Inbox inbox = limited(Limit.BYTES, 1 << 20).receive(send("lt:k=100", 100, 4000), 0).flush();
    assertEquals(166, inbox.count(Counter.REFUSED));
    assertEquals(100, inbox.count(Counter.LOST));
  }

  @Test
  @Tag("long")
  void receiversThatShareALimitShedTheOneWithLeastToShow() {
    Function<PacketSink, Receiver> group =
        FRAMING.newReceivers(Inbox.IN_ORDER.withLimit(Limit.BYTES, 600_000));
    List<Receiver> others =
        Stream.generate(() -> group.apply((sequence, packet) -> {})).limit(20).toList();
    Receiver honest = group.apply((sequence, packet) -> {});
    List<Datagram> wire =
        Network.lose(send("rs:k=10,n=11", 2000, 1000), i -> i % 11 == 0 && i > 500);
    for (int i = 0; i < wire.size(); i++) {
      others.get(i % 20).receive(ByteBuffer.wrap(send("lt:k=10", 10, 1000).get(0).bytes), 0);
      honest.receive(ByteBuffer.wrap(wire.get(i).bytes), 0);
      assertTrue(
          honest.count(Counter.BYTES_HELD)
                  + others.stream().mapToLong(other -> other.count(Counter.BYTES_HELD)).sum()
              <= 600_000);
    }
    assertEquals(2000, honest.count(Counter.RECEIVED) + honest.count(Counter.RECOVERED));
  }

  @Test
  void aFloodOfUselessSymbolsIsCounted() {
    List<Datagram> wire = send("rs:k=2,n=4", 2, 8);
    Inbox inbox =
        Inbox.of(
            FRAMING,
            Network.join(Collections.nCopies(1 + 260 + 40, wire.get(2)), wire.subList(3, 4)));
    assertEquals(2, inbox.packets.size());
    assertEquals(41, inbox.count(Counter.REFUSED));
  }
}
