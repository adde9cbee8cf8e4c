package io.github.alfec.rlc;

import static java.lang.Integer.parseInt;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Encoder;
import io.github.alfec.testkit.CodeBytes;
import io.github.alfec.testkit.CodeContract;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RlcCodeTest extends CodeContract {
  @Override
  protected List<String> specs() {
    return List.of(
        "rlc:k=12,n=18",
        "rlc:k=1,n=2",
        "rlc:k=20,field=1,density=7",
        "rlc:k=70,n=90,density=3",
        "rlc:k=5,n=7,field=1");
  }

  @Override
  protected boolean peelsOnItsGraph() {
    return false;
  }

  /** swif-codec made the vectors, from synthetic symbols. */
  @Test
  void coefficientsAndSymbolsAreThoseOfAnotherImplementation() throws IOException {
    byte[] source = Files.readAllBytes(Path.of("src/test/resources/rlc-source.bin"));
    List<String> lines = Files.readAllLines(Path.of("src/test/resources/rlc-vectors.txt"));
    assertEquals(389, lines.size());
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(" ", -1);
      int k = parseInt(cells[4]);
      int id = k + parseInt(cells[2]);
      Code code = Codes.of("rlc:k=" + k + ",field=" + cells[0] + ",density=" + cells[1]);
      byte[] row = HexFormat.of().parseHex(cells[5]);
      assertArrayEquals(
          IntStream.range(0, k).filter(i -> row[i] != 0).toArray(), code.graph().neighbors(id));
      assertEquals(row[k - 1] & 0xff, code.graph().coefficient(id, k - 1));
      Encoder encoder = code.newEncoder(16);
      encoder.load(
          IntStream.range(0, k)
              .mapToObj(i -> ByteBuffer.wrap(source, 16 * (parseInt(cells[3]) + i), 16))
              .toArray(ByteBuffer[]::new));
      ByteBuffer out = ByteBuffer.allocate(16);
      encoder.encode(id, out);
      assertEquals(cells[6], HexFormat.of().formatHex(out.array()), code.spec());
    }
  }

  @Test
  void aSpecKeepsItsSymbols() throws IOException {
    CodeBytes.assertDigests(Path.of("src/test/resources/golden.tsv"));
  }
}
