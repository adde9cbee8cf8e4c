package io.github.alfec.cop3;

import static io.github.alfec.stream.scenario.Scenario.MILLISECOND;
import static io.github.alfec.stream.scenario.Scenario.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.scenario.ApiEndpoints;
import io.github.alfec.stream.scenario.Oracle;
import io.github.alfec.stream.scenario.RtpSituationSuite;
import io.github.alfec.stream.scenario.Scenario;
import io.github.alfec.stream.scenario.Weather;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Cop3SituationTest extends RtpSituationSuite {
  private static final Code TEN_BY_TEN = Codes.of("cop3:columns=10,rows=10");

  @Override
  protected Framing framing() {
    return Framings.of("cop3");
  }

  @Override
  protected Code code() {
    return Codes.of("cop3:columns=5,rows=4");
  }

  private Scenario large(ReceiverOptions options, Scenario.Route route) {
    return new Scenario(ApiEndpoints::new, framing(), TEN_BY_TEN, options, route, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "0,1,LOSS",
    "0,1,BURSTS",
    "3,1,BURSTS",
    "20,1,TWO_LINKS",
    "300,3,LOSS",
    "0,1,OUTAGE",
    "7,1,FADES"
  })
  void twoStreamsWithTheSameNumbersNeverGetEachOthersParity(
      int apart, int slower, Weather weather) {
    for (ReceiverOptions options : List.of(IN_ORDER, ReceiverOptions.defaults())) {
      Scenario scenario = large(options, weather.route(10 * SECOND, apart));
      steady(scenario, 1, 0, MILLISECOND, 0, 10 * SECOND);
      steady(scenario, 2, apart, slower * MILLISECOND, 0, 10 * SECOND);
      assertEquals(0, scenario.run().packets.wrong + scenario.packets.twice);
      assertTrue(scenario.count(Counter.RECOVERED) > 100, "what is not in doubt is repaired");
    }
  }

  @Test
  void parityWhoseMediaGoesElsewhereRebuildsNothing() {
    SplittableRandom random = new SplittableRandom(1);
    Scenario scenario =
        large(
            IN_ORDER,
            Weather.losing(
                (port, datagram, now) ->
                    port == 0
                        && (datagram.getInt(8) == 2 || (now > SECOND && random.nextInt(30) == 0))));
    steady(scenario, 1, 0, MILLISECOND, 0, 10 * SECOND);
    steady(scenario, 2, 0, MILLISECOND, 0, 10 * SECOND);
    assertEquals(0, scenario.run().packets.wrong);
    assertTrue(scenario.count(Counter.MALFORMED) > 1000);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 200, 900})
  void aSlowStreamWaitsForItsColumns(int millis) {
    Scenario scenario =
        large(
            IN_ORDER,
            Weather.losing(
                (port, datagram, now) -> port == 0 && (datagram.getChar(2) + 297) % 300 < 5));
    steady(scenario, 1, 0, millis * MILLISECOND, 0, 3000L * millis * MILLISECOND);
    assertWhole(scenario.run());
  }

  @Test
  void aFastStreamIsRepairedAsFarAsXorAllows() {
    SplittableRandom random = new SplittableRandom(1);
    Scenario scenario =
        large(
            ReceiverOptions.defaults(),
            Weather.losing((port, datagram, now) -> random.nextInt(5) == 0));
    steady(scenario, 1, 0, MILLISECOND / 10, 0, 3 * SECOND);
    assertEquals(Oracle.of(scenario.run()).cardinality(), 30_000 - scenario.packets.missing());
  }

  @ParameterizedTest
  @ValueSource(strings = {"cop3", "cop3-staggered"})
  void theMatrixKeepsItsShapeThroughGapsPausesAndFlushes(String name) {
    Scenario scenario =
        new Scenario(ApiEndpoints::new, Framings.of(name), TEN_BY_TEN, IN_ORDER, PERFECT, 1);
    Scenario.Origin sender = scenario.newSender(0, SenderOptions.defaults());
    for (int i = 0; i < 3000; i++) {
      int number = i + (i > 3 ? 1 : 0) + i / 170 + i / 1000 * 400;
      long time = i * MILLISECOND + i / 333 * (2 * SECOND);
      scenario.at(time, () -> sender.send(1, number, 100));
      if (i > 200 && i % 77 == 0) {
        scenario.at(time, sender::closeBlock);
      }
    }
    Set<List<Integer>> shapes =
        scenario.run().wire.stream()
            .filter(transit -> transit.port() > 0)
            .map(transit -> List.of((int) transit.bytes().get(25), (int) transit.bytes().get(26)))
            .collect(Collectors.toSet());
    assertEquals(Set.of(List.of(1, 10), List.of(10, 10)), shapes);
    assertEquals(0, scenario.packets.missing() + scenario.count(Counter.MALFORMED));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cop3:columns=10,rows=10", "cop3:columns=5,rows=5"})
  void videoFramesCostTheRedundancyAndAreCovered(String spec) {
    Scenario scenario =
        new Scenario(ApiEndpoints::new, framing(), Codes.of(spec), IN_ORDER, singleLosses(), 1);
    Scenario.Origin sender = scenario.newSender(0, SenderOptions.defaults().withRedundancy(0.2));
    scenario.every(
        40 * MILLISECOND,
        0,
        149 * 40 * MILLISECOND,
        frame -> {
          IntStream.range(0, 2 + frame * 67 % 149)
              .forEach(i -> sender.send(1, scenario.packets.sent.size(), 100));
          sender.closeBlock();
        });
    assertWhole(scenario.run());
    assertEquals(1.21, (double) scenario.wire.size() / scenario.packets.sent.size(), 0.015);
  }
}
