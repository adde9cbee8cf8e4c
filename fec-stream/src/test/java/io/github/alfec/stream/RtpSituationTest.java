package io.github.alfec.stream;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.stream.scenario.RtpSituationSuite;
import io.github.alfec.stream.scenario.Scenario;
import org.junit.jupiter.api.Test;

class RtpSituationTest extends RtpSituationSuite {
  @Override
  protected Framing framing() {
    return Framings.of("rtp");
  }

  @Override
  protected Code code() {
    return Codes.of("rs:k=20,n=24");
  }

  @Test
  void numbersThatTheApplicationSkipsAreNoLossInTheReport() {
    Scenario scenario = scenario(IN_ORDER, PERFECT);
    Scenario.Origin sender = scenario.newSender(0, SenderOptions.defaults());
    scenario.every(
        Scenario.MILLISECOND, 0, 3 * Scenario.SECOND, i -> sender.send(1, i + i / 4, 100));
    assertWhole(scenario.run());
    assertEquals(0, scenario.report.loss());
  }
}
