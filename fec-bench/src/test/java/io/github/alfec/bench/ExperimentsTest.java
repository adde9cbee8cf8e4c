package io.github.alfec.bench;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.bench.reproduce.Experiment;
import io.github.alfec.bench.reproduce.Lab;
import io.github.alfec.cli.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the experiments to the bounds in {@code guards.tsv}, which do not widen with fewer trials.
 */
@Tag("slow")
class ExperimentsTest {
  @TempDir Path folder;

  private static List<String[]> guards() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/guards.tsv")).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split("\t", -1))
        .toList();
  }

  static Stream<String> guarded() throws IOException {
    return guards().stream().map(guard -> guard[0]).distinct();
  }

  @ParameterizedTest
  @MethodSource("guarded")
  void theFiguresStayWithinTheirBounds(String name) throws Exception {
    if (name.equals("ts-ranks")) {
      Program.require(folder, "ffmpeg -version");
    }
    Lab lab = new Lab(name.matches("sec-degree|lt-overhead") ? 1 : 0.3, null);
    Experiment.named(name).body().run(lab);
    Map<String, Double> figures = new HashMap<>(lab.figures());
    figures.put("reproduced", (double) lab.reproduced());
    for (String[] guard : guards().stream().filter(guard -> guard[0].equals(name)).toList()) {
      double value = figures.getOrDefault(guard[1], Double.NaN);
      assertTrue(
          value >= bound(guard[2], Double.NEGATIVE_INFINITY)
              && value <= bound(guard[3], Double.POSITIVE_INFINITY),
          () -> Arrays.toString(guard) + " is " + value);
    }
  }

  private static double bound(String text, double none) {
    return text.isEmpty() ? none : Double.parseDouble(text);
  }

  @Test
  void onlyAFigureNearThePublishedOneIsReproduced() throws IOException {
    Lab lab = new Lab(0.02, null);
    Experiment.named("nec").body().run(lab);
    assertTrue(
        Pattern.compile("\\| 80\\.49 +\\| 7\\d\\.\\d+ +\\| no: ours is lower")
            .matcher(lab.text())
            .find(),
        lab.text());
    assertTrue(lab.compared() == 48 && lab.reproduced() > 0 && lab.reproduced() < 48);
  }
}
