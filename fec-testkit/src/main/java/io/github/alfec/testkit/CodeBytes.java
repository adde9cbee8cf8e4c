package io.github.alfec.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoder;
import io.github.alfec.Decoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/**
 * Checks of a code's bytes, where {@link Code#recoverable} speaks only of ids. Each throws
 * AssertionError.
 */
public final class CodeBytes {
  private CodeBytes() {}

  /**
   * Encodes a block of random sources, and decodes it from some symbols. Every source that comes
   * back must be right, and they must be those that {@link Code#recoverable} names.
   *
   * @param code any code
   * @param symbolSize in bytes
   * @param received the ids that arrive, in that order; they may repeat
   * @return the sources that came back
   */
  public static BitSet assertRoundTrip(Code code, int symbolSize, int[] received) {
    Block block = new Block(code, symbolSize, new Random(Arrays.hashCode(received)));
    Decoder decoder = code.newDecoder(symbolSize);
    block.feed(decoder, received);
    decoder.solve();
    BitSet known = block.verified(decoder);
    assertEquals(
        code.recoverable(received, Decoding.GAUSSIAN),
        known,
        () -> "the sources decoded by " + code.spec());
    return known;
  }

  /**
   * Pins specs to their symbols.
   *
   * @param file at least one line of a spec, its canonical form and its {@link
   *     CodeContract#digest}, with tabs between them; lines that start with # are comments
   * @throws IOException if it cannot be read
   */
  public static void assertDigests(Path file) throws IOException {
    List<String> lines =
        Files.readString(file)
            .replace("\ufeff", "")
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .toList();
    assertFalse(lines.isEmpty(), file + " has no spec");
    for (String line : lines) {
      String spec = line.split("\t", 2)[0];
      Code code = Codes.of(spec);
      assertEquals(line, spec + "\t" + code.spec() + "\t" + CodeContract.digest(code));
    }
  }
}
