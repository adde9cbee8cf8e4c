package io.github.alfec.webrtc;

import io.github.alfec.stream.scenario.ScenarioSuite;
import java.util.List;

class WebRtcScenarioTest extends ScenarioSuite {
  @Override
  protected List<String> setups() {
    return List.of(
        "flexfec-03:pt=49 masks:k=20,n=30",
        "flexfec:pt=110 masks:k=20,n=30",
        "ulpfec:pt=122,red=123 masks:k=20,n=30",
        "red:pt=63 masks:k=1,n=2");
  }
}
