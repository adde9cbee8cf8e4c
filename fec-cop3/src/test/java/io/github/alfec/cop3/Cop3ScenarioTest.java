package io.github.alfec.cop3;

import io.github.alfec.stream.scenario.ScenarioSuite;
import java.util.List;

class Cop3ScenarioTest extends ScenarioSuite {
  @Override
  protected List<String> setups() {
    return List.of(
        "cop3 cop3:columns=5,rows=4",
        "cop3 cop3:columns=5,rows=4,parity=columns",
        "cop3-staggered cop3:columns=5,rows=4");
  }
}
