package io.github.alfec.stream.scenario;

import static io.github.alfec.stream.scenario.Scenario.MILLISECOND;
import static io.github.alfec.stream.scenario.Scenario.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Code;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Inbox;
import io.github.alfec.stream.contract.Network;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Single situations that every framing must handle, beyond the cross of traffic and weather. */
@Tag("scenario")
public abstract class SituationSuite {
  protected static final ReceiverOptions IN_ORDER = ReceiverOptions.defaults().withInOrder(true);
  protected static final Scenario.Route PERFECT = Weather.losing((port, datagram, now) -> false);

  protected abstract Framing framing();

  /** Returns a code of twenty packets that repairs any one lost datagram. */
  protected abstract Code code();

  protected final Scenario scenario(ReceiverOptions options, Scenario.Route route) {
    return new Scenario(ApiEndpoints::new, framing(), code(), options, route, 1);
  }

  /** Sends packets of one SSRC at even times, through a sender of their own. */
  protected static void steady(
      Scenario scenario, int ssrc, int first, long interval, long from, long until) {
    Scenario.Origin sender = scenario.newSender(0, SenderOptions.defaults());
    scenario.every(interval, from, until, i -> sender.send(ssrc, first + i, 100));
  }

  protected static void assertWhole(Scenario scenario) {
    Packets packets = scenario.packets;
    assertEquals(
        List.of(0L, 0L, 0L, 0L),
        List.of(
            (long) packets.wrong,
            (long) packets.twice,
            packets.missing(),
            scenario.count(Counter.LOST)),
        "wrong, twice, missing and counted as lost");
  }

  protected static void assertDelayAtMost(long bound, long delay) {
    assertTrue(delay <= bound, delay / MILLISECOND + " ms");
  }

  @Test
  void aBlockBeyondRepairHoldsTheRestForAboutABlock() {
    Scenario scenario =
        scenario(IN_ORDER, Weather.losing((port, datagram, now) -> now / (50 * MILLISECOND) == 60));
    steady(scenario, 1, 0, MILLISECOND, 0, 6 * SECOND);
    assertTrue(scenario.run().count(Counter.LOST) > 0);
    assertEquals(scenario.packets.missing(), scenario.count(Counter.LOST));
    scenario.packets.sent.removeIf(packet -> packet.sentAt < SECOND);
    assertDelayAtMost(150 * MILLISECOND, scenario.packets.delay(1));
  }

  @Test
  void anExplicitWaitIsNeitherShortenedNorStretched() {
    Scenario scenario =
        scenario(
            IN_ORDER.withMaxWait(Duration.ofMillis(700)),
            Weather.losing((port, datagram, now) -> now / (100 * MILLISECOND) == 30));
    steady(scenario, 1, 0, MILLISECOND, 0, 6 * SECOND);
    long resumed =
        scenario.run().wire.stream()
            .filter(transit -> transit.sentAt() >= 3100 * MILLISECOND)
            .findFirst()
            .orElseThrow()
            .sentAt();
    assertEquals(resumed + 700 * MILLISECOND, scenario.packets.sent.get(3400).deliveredAt);
  }

  @ParameterizedTest
  @ValueSource(ints = {1007, 10_013, 60_001})
  void joiningLateCostsNoLossAndLittleTime(int millis) {
    long joinedAt = millis * MILLISECOND;
    Scenario scenario = scenario(IN_ORDER, Weather.losing((port, datagram, now) -> now < joinedAt));
    steady(scenario, 1, 0, 4 * MILLISECOND, 0, joinedAt + 2 * SECOND - millis % 80 * MILLISECOND);
    assertEquals(0, scenario.run().count(Counter.LOST));
    assertDelayAtMost(400 * MILLISECOND, scenario.packets.delay(1));
  }

  @ParameterizedTest
  @CsvSource({"true,1", "false,1", "true,25", "false,25"})
  void twoCopiesFarApartAndJoinedLateComeOnceWithNoLoss(boolean inOrder, int packetsAtOnce) {
    long joinedAt = 5 * SECOND;
    Scenario scenario =
        scenario(
            ReceiverOptions.defaults().withInOrder(inOrder),
            (port, datagram, now) ->
                LongStream.of(0, 1503 * MILLISECOND)
                    .filter(delay -> now + delay >= joinedAt)
                    .toArray());
    Scenario.Origin sender = scenario.newSender(0, SenderOptions.defaults());
    scenario.every(
        packetsAtOnce * MILLISECOND,
        0,
        12 * SECOND,
        i ->
            IntStream.range(0, packetsAtOnce)
                .forEach(j -> sender.send(1, i * packetsAtOnce + j, 100)));
    scenario.run().packets.sent.removeIf(packet -> packet.sentAt < joinedAt);
    assertWhole(scenario);
    assertEquals(0, inOrder ? scenario.packets.outOfOrder : 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSlowerCopyThatComesAfterTheFastOneHasEndedAddsNothingTwice(boolean inOrder) {
    for (int missed = 100; missed < 400; missed += 37) {
      long joinedAt = missed * MILLISECOND;
      Scenario scenario =
          scenario(
              ReceiverOptions.defaults().withInOrder(inOrder),
              (port, datagram, now) ->
                  LongStream.of(0, 2 * SECOND).filter(delay -> now + delay >= joinedAt).toArray());
      steady(scenario, 1, 0, MILLISECOND, 0, SECOND);
      scenario.run().packets.sent.removeIf(packet -> packet.sentAt < joinedAt);
      assertWhole(scenario);
    }
  }

  @Test
  void aStallIsNoReplayThoughRepairIsSpread() {
    for (int stalledAt = 1000; stalledAt < 1020; stalledAt++) {
      long from = stalledAt * MILLISECOND;
      Scenario scenario =
          scenario(IN_ORDER, (port, datagram, now) -> new long[] {now < from ? 0 : 30 * SECOND});
      Scenario.Origin sender =
          scenario.newSender(0, SenderOptions.defaults().withRepairSpread(Duration.ofMillis(70)));
      scenario.every(MILLISECOND, 0, 2 * SECOND, i -> sender.send(1, i, 100));
      assertEquals(0, scenario.run().packets.twice);
    }
  }

  @Test
  void aStreamThatWasEvictedRepeatsNothing() {
    Scenario scenario =
        scenario(ReceiverOptions.defaults().withLimit(ReceiverOptions.Limit.STREAMS, 2), PERFECT);
    IntStream.range(0, 3)
        .forEach(ssrc -> steady(scenario, ssrc, 20_000 * ssrc, MILLISECOND, 0, SECOND));
    assertEquals(0, scenario.run().packets.twice + scenario.packets.wrong);
    assertTrue(scenario.count(Counter.REFUSED) > 0);
  }

  @Test
  void theSameRecordingMinutesLaterIsDeliveredAgain() {
    Scenario recorded = scenario(IN_ORDER, PERFECT);
    steady(recorded, 1, 0, MILLISECOND, 0, 2 * SECOND);
    List<Datagram> wire =
        recorded.run().wire.stream()
            .map(transit -> new Datagram(transit.port(), transit.bytes().array()))
            .toList();
    Inbox inbox = new Inbox(framing(), IN_ORDER).receive(wire, 0).receive(wire, 3 * SECOND).flush();
    assertEquals(2000, inbox.packets.size());
    assertEquals(4000, inbox.receive(wire, 120 * SECOND).flush().packets.size());
    assertEquals(6000, inbox.receive(wire, 4000 * SECOND).flush().packets.size());
    inbox.receiver.tick(9000 * SECOND);
    assertEquals(
        List.of(0L, 0L), List.of(inbox.count(Counter.LOST), inbox.count(Counter.BYTES_HELD)));
  }

  @Test
  void aSinkThatThrowsHarmsNoOtherPacket() {
    List<Datagram> wire = lossyWire();
    List<Long> calm = deliveries(wire, (receiver, sequence) -> {});
    assertEquals(
        calm,
        deliveries(
            wire,
            (receiver, sequence) -> {
              if (sequence % 3 == 0) {
                throw new IllegalStateException();
              }
            }));
  }

  @Test
  void aSinkMayCallBackIntoItsReceiver() {
    List<Datagram> wire = lossyWire();
    List<Long> calm = deliveries(wire, (receiver, sequence) -> {});
    assertEquals(
        calm,
        deliveries(
            wire,
            (receiver, sequence) -> {
              receiver.tick(0);
              receiver.receive(0, ByteBuffer.wrap(wire.get(0).bytes), 0);
            }));
  }

  @Test
  void aSendersSinkMayThrowAndMaySend() {
    Packets packets = new Packets(framing(), 1);
    List<byte[]> sent =
        IntStream.range(0, 205).mapToObj(i -> packets.make(0, 1, i, 100, i)).toList();
    Queue<byte[]> unsent = new ArrayDeque<>(sent);
    List<Datagram> wire = new ArrayList<>();
    Sender[] sender = new Sender[1];
    boolean[] inSink = {false};
    sender[0] =
        framing()
            .newSender(
                code(),
                (port, datagram) -> {
                  assertFalse(inSink[0], "the sink is entered twice");
                  inSink[0] = true;
                  if (!unsent.isEmpty()) {
                    sender[0].send(ByteBuffer.wrap(unsent.remove()), 0);
                  }
                  wire.add(new Datagram(port, Datagram.copy(datagram)));
                  inSink[0] = false;
                  throw new UncheckedIOException(new IOException("no route"));
                });
    int thrown = 0;
    while (!unsent.isEmpty()) {
      try {
        sender[0].send(ByteBuffer.wrap(unsent.remove()), 0);
      } catch (UncheckedIOException expected) {
        thrown++;
      }
    }
    assertThrows(UncheckedIOException.class, sender[0]::flush);
    assertTrue(thrown > 0);
    Inbox.of(framing(), Network.lose(wire, i -> i % 37 == 3)).assertDelivered(sent);
  }

  private List<Datagram> lossyWire() {
    Scenario recorded = scenario(IN_ORDER, Weather.LOSS.route(SECOND, 1));
    steady(recorded, 1, 0, MILLISECOND, 0, 2 * SECOND);
    return recorded.run().wire.stream()
        .filter(Scenario.Transit::arrived)
        .map(transit -> new Datagram(transit.port(), transit.bytes().array()))
        .toList();
  }

  /** Returns the sequences delivered in order, to a sink that does something else besides. */
  private List<Long> deliveries(List<Datagram> wire, BiConsumer<Receiver, Long> besides) {
    List<Long> delivered = new ArrayList<>();
    Receiver[] receiver = new Receiver[1];
    receiver[0] =
        framing()
            .newReceiver(
                IN_ORDER,
                (sequence, packet) -> {
                  ByteBuffer before = ByteBuffer.wrap(Datagram.copy(packet.duplicate()));
                  delivered.add(sequence);
                  besides.accept(receiver[0], sequence);
                  assertEquals(before, packet);
                });
    List<Runnable> calls = new ArrayList<>();
    wire.forEach(
        each -> calls.add(() -> receiver[0].receive(each.port, ByteBuffer.wrap(each.bytes), 0)));
    calls.add(receiver[0]::flush);
    for (Runnable call : calls) {
      try {
        call.run();
      } catch (IllegalStateException fromTheSink) {
        assertNull(fromTheSink.getMessage());
      }
    }
    assertTrue(receiver[0].count(Counter.RECOVERED) > 20);
    return delivered;
  }
}
