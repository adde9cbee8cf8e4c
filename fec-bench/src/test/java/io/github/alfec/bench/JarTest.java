package io.github.alfec.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.bench.plan.Choice;
import io.github.alfec.bench.plan.Planner;
import io.github.alfec.bench.sim.Channel;
import io.github.alfec.cli.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JarTest {
  @TempDir Path folder;

  @Test
  void itRunsItsBenchmarksAndLeavesThePeersOut() throws Exception {
    try (Program bench = Program.fec(folder, "bench --code rs:k=8,n=10 --seconds 0.1");
        ZipFile jar = new ZipFile(Program.JAR.toFile())) {
      assertTrue(
          Pattern.compile("decode \\| \\d+ +\\| \\d+ ").matcher(bench.succeed()).find(),
          bench.output());
      assertTrue(jar.stream().noneMatch(entry -> entry.getName().startsWith("org/apache/hadoop")));
    }
  }

  @Test
  @Tag("slow")
  void itMeasuresTheTunnel() throws Exception {
    try (Program bench = Program.fec(folder, "bench --only tunnel --seconds 0.1")) {
      assertTrue(
          Pattern.compile("tunnel, auto +\\| [1-9]").matcher(bench.succeed()).find(),
          bench.output());
    }
  }

  @ParameterizedTest
  @CsvSource({"reproduce nothing,soliton", "bench --seconds 0,--seconds"})
  void aMistakeGetsOneLine(String command, String cause) throws Exception {
    try (Program fec = Program.fec(folder, command)) {
      String output = fec.end(2);
      assertTrue(
          output.startsWith("fec: ") && output.contains(cause) && output.lines().count() == 1,
          output);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gilbert:loss=5%,burst=3", "exact:lost=3"})
  @SuppressWarnings("deprecation")
  void thePlannerKeepsItsFormerNames(String channel) throws IOException {
    Choice former = new Planner().rank(Channel.of(channel), 6, 8).get(0);
    var current =
        new io.github.alfec.plan.Planner()
            .rank(io.github.alfec.plan.Channel.of(channel), 6, 8)
            .get(0);
    assertEquals(current.code(), former.code());
    assertEquals(current.residual().mean(), former.residual().mean());
  }
}
