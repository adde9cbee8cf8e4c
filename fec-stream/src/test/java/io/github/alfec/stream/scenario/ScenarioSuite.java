package io.github.alfec.stream.scenario;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Every kind of traffic through every kind of network, in order and on arrival. */
@Tag("scenario")
public abstract class ScenarioSuite {
  /** Run more with {@code -Dscenario.seeds=N}. */
  private static final int SEEDS = Integer.getInteger("scenario.seeds", 1);

  /** Returns pairs of a framing and a code with about twenty sources, as "rtp rs:k=20,n=30". */
  protected abstract List<String> setups();

  protected Endpoints.Factory wayIn() {
    return ApiEndpoints::new;
  }

  @TestFactory
  @Execution(ExecutionMode.CONCURRENT)
  Stream<DynamicTest> scenarios() {
    List<DynamicTest> tests = new ArrayList<>();
    for (String setup : setups()) {
      Framing framing = Framings.of(setup.substring(0, setup.indexOf(' ')));
      Code code = Codes.of(setup.substring(setup.indexOf(' ')));
      for (Traffic traffic : traffic(framing)) {
        for (Weather weather : Weather.values()) {
          for (boolean inOrder :
              framing.name().equals("ts") ? List.of(true) : List.of(true, false)) {
            String name =
                String.join(
                    " ",
                    setup,
                    traffic.name(),
                    weather.name(),
                    inOrder ? "in order" : "on arrival");
            for (int seed = 1; seed <= SEEDS; seed++) {
              tests.add(
                  test(name + ", seed " + seed, framing, code, traffic, weather, inOrder, seed));
            }
          }
        }
      }
    }
    return tests.stream();
  }

  /** RFC 8681 names no stream, so only a way in that knows addresses can have many senders. */
  private List<Traffic> traffic(Framing framing) {
    return Stream.of(Traffic.values())
        .filter(
            traffic ->
                traffic != Traffic.MANY_SENDERS
                    || !framing.name().startsWith("rlc")
                    || knowsAddresses())
        .toList();
  }

  protected boolean knowsAddresses() {
    return false;
  }

  private DynamicTest test(
      String name,
      Framing framing,
      Code code,
      Traffic traffic,
      Weather weather,
      boolean inOrder,
      long seed) {
    return DynamicTest.dynamicTest(
        name,
        () -> {
          Scenario scenario =
              new Scenario(
                  wayIn(),
                  framing,
                  code,
                  ReceiverOptions.defaults().withInOrder(inOrder),
                  weather.route(traffic.duration, seed),
                  seed);
          try {
            traffic.play(scenario);
            new Expectations(scenario.run(), traffic, weather, inOrder).check();
          } catch (AssertionError failure) {
            throw new AssertionError(name + ": " + failure.getMessage(), failure);
          } finally {
            scenario.endpoints.close();
          }
          assertEquals(0, scenario.count(Receiver.Counter.BYTES_HELD), name);
        });
  }
}
