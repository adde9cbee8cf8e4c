package io.github.alfec.bench.speed;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.cli.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PeersTest {
  @Test
  @Tag("slow")
  void theHarnessOfIsalBuildsAndWritesOurBytes(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("empty.c"), "int main(void) { return 0; }");
    Program.require(folder, "cc empty.c -lisal");
    assertTrue(Peers.isal(10, 14, 1280) > 0);
  }

  @Test
  void hadoopLiesBesideTheJar() throws IOException {
    try (Stream<Path> jars = Files.list(Program.JAR.resolveSibling("peers"))) {
      assertTrue(jars.anyMatch(jar -> jar.getFileName().toString().startsWith("hadoop-")));
    }
  }
}
