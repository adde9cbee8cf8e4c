package io.github.alfec.cop3;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.alfec.Codes;
import io.github.alfec.GeneratorGraph;
import io.github.alfec.testkit.CodeBytes;
import io.github.alfec.testkit.CodeContract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class Cop3CodeTest extends CodeContract {
  @Override
  protected List<String> specs() {
    return List.of(
        "cop3:columns=1,rows=1",
        "cop3:columns=2,rows=1,parity=rows",
        "cop3:columns=4,rows=3,parity=columns",
        "cop3:columns=10,rows=8");
  }

  @Test
  void columnsComeBeforeRows() {
    GeneratorGraph graph = Codes.of("cop3:columns=3,rows=2").graph();
    assertEquals(
        "[[0, 3], [1, 4], [2, 5], [0, 1, 2], [3, 4, 5]]",
        Arrays.deepToString(IntStream.range(6, 11).mapToObj(graph::neighbors).toArray()));
  }

  @Test
  void namesTheLimit() {
    assertRefused("cop3:columns=256,rows=4", "from 1 to 255");
  }

  @Test
  void aSpecKeepsItsSymbols() throws IOException {
    CodeBytes.assertDigests(Path.of("src/test/resources/golden.tsv"));
  }
}
