package io.github.alfec.stream;

import io.github.alfec.stream.scenario.ScenarioSuite;
import java.util.List;

class ScenarioTest extends ScenarioSuite {
  @Override
  protected List<String> setups() {
    return List.of(
        "datagram rs:k=20,n=30",
        "datagram ldgm:k=20,n=30",
        "datagram lt:k=20,n=40",
        "datagram raptorq:k=20,n=30",
        "rtp rs:k=20,n=30",
        "rtp staircase:k=20,n=30",
        "ts rs:k=21,n=35");
  }
}
