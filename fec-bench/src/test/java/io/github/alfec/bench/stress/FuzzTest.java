package io.github.alfec.bench.stress;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A short, seeded pass over each fuzz target, and the inputs that the fuzzer has left. */
class FuzzTest {
  static List<String> targets() {
    return Fuzz.TARGETS;
  }

  @ParameterizedTest
  @MethodSource("targets")
  void mutatedSeedsBreakNothing(String target) throws IOException {
    List<byte[]> seeds = Fuzz.seeds(target);
    Random random = new Random(1);
    for (int trial = 0; trial < 1500; trial++) {
      byte[] input = seeds.get(random.nextInt(seeds.size())).clone();
      for (int edits = random.nextInt(6); edits > 0; edits--) {
        input[random.nextInt(input.length)] =
            (byte) (random.nextBoolean() ? random.nextInt() : input[random.nextInt(input.length)]);
      }
      Fuzz.run(target, input);
    }
  }

  @ParameterizedTest
  @MethodSource("targets")
  void keptInputsBreakNothing(String target) throws IOException {
    List<Path> inputs = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/fuzz", target))) {
      files.forEach(inputs::add);
    }
    assertFalse(
        inputs.isEmpty(), "no input is kept; run KEEP=4 .ci/fuzz -max_total_time=300 " + target);
    for (Path input : inputs) {
      assertDoesNotThrow(() -> Fuzz.run(target, Files.readAllBytes(input)), input.toString());
    }
  }
}
