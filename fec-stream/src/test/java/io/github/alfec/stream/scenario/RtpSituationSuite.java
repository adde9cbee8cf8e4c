package io.github.alfec.stream.scenario;

import static io.github.alfec.stream.scenario.Scenario.MILLISECOND;
import static io.github.alfec.stream.scenario.Scenario.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Network;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Situations that only arise where RTP media is left untouched. */
public abstract class RtpSituationSuite extends SituationSuite {
  /** Loses every 50th media packet, and no repair. */
  protected static Scenario.Route singleLosses() {
    return Weather.losing(
        (port, datagram, now) -> port == 0 && Packets.indexAt(datagram, 0) % 53 == 30);
  }

  @ParameterizedTest
  @ValueSource(ints = {40_000, 9000, 30, 0})
  void audioRestartsBesideVideo(int number) {
    Scenario scenario = scenario(IN_ORDER, singleLosses());
    steady(scenario, 1, 20_000, 4 * MILLISECOND, 0, 12 * SECOND);
    steady(scenario, 2, 0, 20 * MILLISECOND, 0, 6 * SECOND);
    steady(scenario, 2, number, 20 * MILLISECOND, 6 * SECOND, 12 * SECOND);
    assertWhole(scenario.run());
  }

  @ParameterizedTest
  @ValueSource(ints = {40_000, 9000, 300})
  void theSourceRestartsBehindOneSender(int number) {
    Scenario scenario = scenario(IN_ORDER, singleLosses());
    Scenario.Origin sender = scenario.newSender(0, SenderOptions.defaults());
    scenario.every(
        4 * MILLISECOND, 0, 4 * SECOND, i -> sender.send(1, i < 500 ? i : number + i - 500, 100));
    assertWhole(scenario.run());
  }

  @ParameterizedTest
  @CsvSource({
    "1,LOSS",
    "20,DUPLICATES",
    "50,DUPLICATES",
    "50,TWO_LINKS",
    "200,OUTAGE",
    "50,OUTAGE",
    "200,BURSTS"
  })
  void aRestartOverUsedNumbersMixesNoRuns(int back, Weather weather) {
    for (int seed = 0; seed < 12; seed++) {
      // The outage is from 400 to 500 ms, and the restart falls before it, in it and after it.
      int restartAt = 2 * (380 + 13 * seed);
      Scenario scenario = scenario(ReceiverOptions.defaults(), weather.route(SECOND, seed));
      steady(scenario, 1, 0, MILLISECOND / 2, 0, restartAt * MILLISECOND / 2);
      steady(scenario, 1, restartAt - back, MILLISECOND / 2, restartAt * MILLISECOND / 2, SECOND);
      assertEquals(0, scenario.run().packets.wrong, back + " " + weather + ", seed " + seed);
    }
  }

  @Test
  void aThirdStartIsNotSplitBetweenTheFirstTwo() {
    Scenario scenario =
        scenario(IN_ORDER, Weather.losing((port, datagram, now) -> now / MILLISECOND == 501));
    steady(scenario, 1, 0, MILLISECOND, 0, 200 * MILLISECOND);
    steady(scenario, 1, 0, MILLISECOND, 200 * MILLISECOND, 800 * MILLISECOND);
    steady(scenario, 1, 250, MILLISECOND, 800 * MILLISECOND, 1200 * MILLISECOND);
    assertWhole(scenario.run());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void packetsFromBeforeTheJoinThatComeLateAreNoRestart(int strays) {
    Scenario scenario = scenario(IN_ORDER.withMaxWait(Duration.ofMillis(10)), PERFECT);
    Scenario.Origin sender = scenario.newSender(0, SenderOptions.defaults());
    List<byte[]> old =
        IntStream.range(0, strays).mapToObj(i -> sender.make(1, 980 + i, 100)).toList();
    scenario.every(20 * MILLISECOND, 0, 4 * SECOND, i -> sender.send(1, 1000 + i, 100));
    scenario.at(
        810 * MILLISECOND, () -> old.forEach(packet -> scenario.endpoints.receive(0, 0, packet)));
    assertEquals(
        List.of(0L, (long) strays),
        List.of(scenario.run().count(Counter.LOST), scenario.packets.missing()));
    assertEquals(0, scenario.packets.outOfOrder);
  }

  @Test
  void straysFromFarAheadDoNotSilenceTheStream() {
    Scenario stale = scenario(IN_ORDER, PERFECT);
    steady(stale, 1, 6000, MILLISECOND, 0, 20 * MILLISECOND);
    List<Scenario.Transit> repair =
        stale.run().wire.stream().filter(transit -> transit.port() > 0).toList();
    Scenario scenario = scenario(IN_ORDER.withMaxWait(Duration.ofMillis(200)), PERFECT);
    Scenario.Origin sender = scenario.newSender(0, SenderOptions.defaults());
    scenario.every(10 * MILLISECOND, 0, 10 * SECOND, i -> sender.send(1, i, 100));
    scenario.at(
        SECOND,
        () ->
            repair.forEach(
                each -> scenario.endpoints.receive(0, each.port(), each.bytes().array())));
    assertWhole(scenario.run());

    Scenario misled = scenario(IN_ORDER.withMaxWait(Duration.ofMillis(200)), PERFECT);
    Scenario.Origin other = misled.newSender(0, SenderOptions.defaults());
    misled.every(10 * MILLISECOND, 0, 10 * SECOND, i -> other.send(1, i, 100));
    misled.at(
        SECOND,
        () ->
            IntStream.of(6000, 6001)
                .forEach(i -> misled.endpoints.receive(0, 0, other.make(1, i, 100))));
    assertTrue(misled.run().packets.missing() < 100, misled.packets.missing() + " missing");
  }

  @Test
  void theNumbersOfADeadRunEatNoPackets() {
    Scenario scenario = scenario(ReceiverOptions.defaults(), PERFECT);
    steady(scenario, 1, 0, MILLISECOND, 0, 10 * SECOND);
    steady(scenario, 1, 45_000, MILLISECOND / 2, 10 * SECOND, 45 * SECOND);
    assertWhole(scenario.run());
  }

  @Test
  void twoSsrcsThroughOneSenderCostWhatOneDoes() {
    Scenario one = scenario(IN_ORDER, PERFECT);
    steady(one, 1, 0, 4 * MILLISECOND, 0, 8 * SECOND);
    Scenario two = scenario(IN_ORDER, PERFECT);
    Scenario.Origin sender = two.newSender(0, SenderOptions.defaults());
    two.every(4 * MILLISECOND, 0, 8 * SECOND, i -> sender.send(i % 2, i % 2 * 30_000 + i / 2, 100));
    assertEquals(one.run().wire.size(), two.run().wire.size());
    assertEquals(0, two.report.loss());
  }

  @Test
  void aResendHidesNoLoss() {
    Scenario scenario = scenario(ReceiverOptions.defaults(), Weather.BURSTS.route(SECOND, 1));
    Scenario.Origin sender = scenario.newSender(0, SenderOptions.defaults());
    List<byte[]> made = new ArrayList<>();
    scenario.every(
        MILLISECOND,
        0,
        10 * SECOND,
        i -> {
          made.add(sender.make(1, i, 100));
          sender.send(made.get(i));
          for (int old = i - 700; old > 0 && i % 100 == 0 && old < i - 690; old++) {
            sender.send(made.get(old));
          }
        });
    assertTrue(scenario.run().packets.missing() > 50);
    assertEquals(scenario.packets.missing(), scenario.count(Counter.LOST));
    assertEquals(0, scenario.packets.twice);
  }

  @Test
  void mediaWithNoRepairAtAllIsHeldOnlyAtItsStart() {
    Scenario scenario =
        scenario(
            IN_ORDER,
            Weather.losing((port, datagram, now) -> port > 0 || datagram.getChar(2) % 100 == 50));
    steady(scenario, 1, 0, 4 * MILLISECOND, 0, 8 * SECOND);
    scenario.run().packets.sent.removeIf(packet -> packet.sentAt < 2 * SECOND);
    assertDelayAtMost(50 * MILLISECOND, scenario.packets.delay(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "80c80006 11223344 0000000000000000000000000000000000000000", // a sender report
        "80c90001 11223344", // an empty receiver report
        "81cd0003 11223344 00000001 00050000", // a NACK
        "80c00002 11223344 55667788", // the FIR of RFC 2032
        "00010000 2112a442 070707070707070707070707", // STUN
        "00010000 0102030405060708090a0b0c0d0e0f10", // STUN of RFC 3489
        "16fefd 00000000000000000000 0000", // DTLS
        "2c0001 0010 00112233445566778899aabbccddeeff" // DTLS 1.3
      })
  void controlTrafficPassesThroughBothEnds(String hex) {
    byte[] control = HexFormat.of().parseHex(hex.replace(" ", ""));
    List<Datagram> wire = Network.send(framing(), code().spec(), List.of(control));
    assertEquals(List.of(0), wire.stream().map(datagram -> datagram.port).toList());
    List<ByteBuffer> passed = new ArrayList<>();
    Receiver receiver =
        framing()
            .newReceiver(
                new PacketSink() {
                  @Override
                  public void accept(long sequence, ByteBuffer packet) {
                    fail("it is not media");
                  }

                  @Override
                  public void passThrough(ByteBuffer datagram) {
                    passed.add(ByteBuffer.wrap(Datagram.copy(datagram)));
                  }
                });
    receiver.receive(ByteBuffer.wrap(wire.get(0).bytes), 0);
    assertEquals(List.of(ByteBuffer.wrap(control)), passed);
    assertEquals(0, receiver.count(Counter.MALFORMED));
  }
}
