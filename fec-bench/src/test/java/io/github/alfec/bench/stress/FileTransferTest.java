package io.github.alfec.bench.stress;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileTransferTest {
  @Test
  void aFileCrossesLoopbackThroughLossAndAnOutage(@TempDir Path folder) throws Exception {
    String output = FileTransfer.run(folder, 6, 70, 25, 3, "60M");
    assertTrue(output.contains("6291456 bytes, SHA-256 matches"), output);
  }
}
