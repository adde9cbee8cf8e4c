package io.github.alfec.webrtc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.testkit.CodeBytes;
import io.github.alfec.testkit.CodeContract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MasksCodeTest extends CodeContract {
  @Override
  protected List<String> specs() {
    return List.of("masks:k=12,n=16", "masks:k=1,n=3", "masks:k=5,n=5", "masks:k=48,n=60");
  }

  @Test
  void everySourceIsCovered() {
    for (int k = 1; k <= 48; k++) {
      for (int n = k + 1; n <= 2 * k + 1; n += 1 + n / 30) {
        Code code = Codes.of("masks:k=" + k + ",n=" + n);
        assertEquals(
            k,
            IntStream.range(k, n)
                .flatMap(id -> Arrays.stream(code.graph().neighbors(id)))
                .distinct()
                .count());
      }
    }
  }

  @Test
  void aSpecKeepsItsSymbols() throws IOException {
    CodeBytes.assertDigests(Path.of("src/test/resources/golden.tsv"));
  }
}
