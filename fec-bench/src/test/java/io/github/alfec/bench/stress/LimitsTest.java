package io.github.alfec.bench.stress;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.cli.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  private static final Pattern REPORT =
      Pattern.compile(".* whole +(\\d+), refused +(\\d+), held at most +(\\d+) KiB");

  @TempDir Path folder;

  @Test
  void everyFloodIsSurvivedInASmallHeap() throws Exception {
    try (Program floods = Program.java(folder, "64m", Floods.class)) {
      List<MatchResult> lines = REPORT.matcher(floods.succeed()).results().toList();
      assertEquals(18, lines.size());
      for (MatchResult line : lines) {
        assertEquals(Floods.PACKETS, Integer.parseInt(line.group(1)), line.group());
        assertTrue(Integer.parseInt(line.group(2)) > 0, line.group());
        assertTrue(Integer.parseInt(line.group(3)) <= 16 << 10, line.group());
      }
    }
  }

  @Test
  @Tag("slow")
  void anObjectLargerThanEitherHeapCrossesLoss() throws Exception {
    try (Program transfer = Program.java(folder, "32m", LargeObject.class, "96", "32m")) {
      assertTrue(transfer.succeed().contains("COMPLETE"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"datagram", "rtp", "cop3", "ts"})
  @Tag("slow")
  void aShortSoakHolds(String framing) {
    assertTrue(new Soak(framing).run(600_000).contains("wrong 0, repeated 0"));
  }
}
