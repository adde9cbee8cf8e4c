package io.github.alfec.rlc;

import io.github.alfec.stream.scenario.ScenarioSuite;
import java.util.List;

class RlcScenarioTest extends ScenarioSuite {
  @Override
  protected List<String> setups() {
    return List.of(
        "rlc:symbol=303,window=8 rlc:k=2,n=3",
        "rlc:symbol=303,field=1,window=8 rlc:k=4,n=6,field=1,density=9");
  }
}
