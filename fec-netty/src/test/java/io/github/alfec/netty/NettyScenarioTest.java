package io.github.alfec.netty;

import io.github.alfec.stream.scenario.Endpoints;
import io.github.alfec.stream.scenario.ScenarioSuite;
import io.netty.util.ResourceLeakDetector;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

class NettyScenarioTest extends ScenarioSuite {
  private static final ResourceLeakDetector.Level LEVEL = ResourceLeakDetector.getLevel();

  /** A stack trace for each of millions of buffers would take minutes. */
  @BeforeAll
  static void stopTracing() {
    ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.DISABLED);
  }

  @AfterAll
  static void traceAgain() {
    ResourceLeakDetector.setLevel(LEVEL);
  }

  @Override
  protected List<String> setups() {
    return List.of(
        "datagram rs:k=20,n=30",
        "rtp rs:k=20,n=30",
        "cop3 cop3:columns=5,rows=4",
        "ts rs:k=21,n=35",
        "rlc:symbol=303,window=8 rlc:k=2,n=3",
        "ulpfec:pt=122,red=123 masks:k=20,n=30");
  }

  @Override
  protected boolean knowsAddresses() {
    return true;
  }

  @Override
  protected Endpoints.Factory wayIn() {
    return (framing, options, clock, inbox) ->
        new EmbeddedEndpoints(framing, options, clock, inbox, options.inOrder());
  }
}
