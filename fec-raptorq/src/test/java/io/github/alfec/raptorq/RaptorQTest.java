package io.github.alfec.raptorq;

import static java.lang.Integer.parseInt;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoder;
import io.github.alfec.Decoding;
import io.github.alfec.Encoder;
import io.github.alfec.raptorq.codec.RaptorQCodec;
import io.github.alfec.testkit.CodeContract;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RaptorQTest extends CodeContract {
  @Override
  protected List<String> specs() {
    return List.of(
        "raptorq:k=13",
        "raptorq:k=1",
        "raptorq:k=2,n=12",
        "raptorq:k=10,n=10",
        "raptorq:k=90,n=130");
  }

  @Override
  protected boolean peelsOnItsGraph() {
    return false;
  }

  private static Encoder loaded(Code code, byte[] block) {
    int size = block.length / code.sourceCount();
    Encoder encoder = code.newEncoder(size);
    encoder.load(Vectors.sources(block, size));
    return encoder;
  }

  private static ByteBuffer symbol(Encoder encoder, int id, int size) {
    ByteBuffer out = ByteBuffer.allocate(size);
    encoder.encode(id, out);
    return out.flip();
  }

  private static void assertHolds(byte[] block, Decoder decoder, int k) {
    ByteBuffer out = ByteBuffer.allocate(block.length);
    IntStream.range(0, k).forEach(source -> decoder.read(source, out));
    assertArrayEquals(block, out.array(), "k=" + k);
  }

  @Test
  void wholeBlocksAreThoseOfOtherImplementations() {
    Vectors.table("index.tsv", 10)
        .forEach(row -> assertSameSymbols(Codes.of(row[1]), Vectors.file(row[0])));
  }

  @Test
  void repairSymbolsAreTheirsAndRebuildTheBlock() {
    for (String[] row : Vectors.table("repair.tsv", 14)) {
      Code code = Codes.of(row[1]);
      int k = code.sourceCount();
      int size = parseInt(row[2]);
      byte[] block = Vectors.bytes(parseInt(row[4]), k * size);
      Encoder encoder = loaded(code, block);
      Decoder decoder = code.newDecoder(size);
      ByteBuffer records = ByteBuffer.wrap(Vectors.file(row[0]));
      for (int at = 0; at < records.limit(); at += 4 + size) {
        assertEquals(
            records.slice(at + 4, size), symbol(encoder, records.getInt(at), size), row[0]);
        decoder.accept(records.getInt(at), records.slice(at + 4, size));
      }
      int[] lost = Vectors.ids(row[5]);
      IntStream.range(0, k)
          .filter(source -> Arrays.binarySearch(lost, source) < 0)
          .forEach(source -> decoder.accept(source, ByteBuffer.wrap(block, source * size, size)));
      assertHolds(block, decoder, k);
    }
  }

  /** {@code -Dshapes=all} takes the large ones too, and not a sample of them. */
  @Test
  void everyRowOfTheSystematicTableGivesTheirSymbols() {
    Random random = new Random(1);
    for (String[] row : Vectors.table("every-k.tsv", 477)) {
      int k = parseInt(row[0]);
      int size = parseInt(row[1]);
      if (k < 2000 || random.nextInt(20) == 0 || "all".equals(System.getProperty("shapes"))) {
        Encoder encoder =
            loaded(RaptorQCodec.rateless(k), Vectors.bytes(parseInt(row[2]), k * size));
        for (int i = 3; i <= 5; i += 2) {
          assertEquals(
              row[i + 1],
              HexFormat.of().formatHex(symbol(encoder, parseInt(row[i]), size).array()),
              "k=" + k);
        }
      }
    }
  }

  @Test
  void setsOfKSymbolsDecodeExactlyWhenTheyHaveFullRank() {
    for (String[] row : Vectors.table("rank.tsv", 20)) {
      int k = parseInt(row[0]);
      Code code = Codes.of("raptorq:k=" + k);
      byte[] block = Vectors.bytes(k, 5 * k);
      Encoder encoder = loaded(code, block);
      Decoder decoder = code.newDecoder(5);
      int[] ids = Vectors.ids(row[3]);
      Arrays.stream(ids).forEach(id -> decoder.accept(id, symbol(encoder, id, 5)));
      assertEquals(row[1].equals("yes"), decoder.isComplete(), row[3]);
      assertEquals(
          decoder.isComplete(), code.recoverable(ids, Decoding.GAUSSIAN).cardinality() == k);
      if (!decoder.isComplete()) {
        decoder.accept(parseInt(row[2]), symbol(encoder, parseInt(row[2]), 5));
      }
      assertHolds(block, decoder, k);
    }
  }

  /** Finds a repair symbol that leaves one of two lost sources out, and so gives the other. */
  @Test
  void anIncompleteBlockYieldsWhatIsDetermined() {
    Code code = Codes.of("raptorq:k=300");
    int id =
        IntStream.range(300, 9000)
            .filter(
                i -> code.graph().coefficient(i, 7) == 0 && code.graph().coefficient(i, 200) != 0)
            .findFirst()
            .orElseThrow();
    byte[] block = Vectors.bytes(1, 300 * 9);
    Encoder encoder = loaded(code, block);
    Decoder decoder = code.newDecoder(9);
    IntStream.concat(IntStream.of(id), IntStream.range(0, 300).filter(i -> i != 7 && i != 200))
        .forEach(i -> decoder.accept(i, symbol(encoder, i, 9)));
    decoder.solve();
    assertFalse(decoder.has(7));
    ByteBuffer out = ByteBuffer.allocate(9);
    decoder.read(200, out);
    assertEquals(ByteBuffer.wrap(block, 200 * 9, 9), out.flip());
  }

  @Test
  void kSymbolsNearlyAlwaysSuffice() {
    Code code = Codes.of("raptorq:k=100");
    Random random = new Random(1);
    int[] failures = new int[3];
    for (int trial = 0; trial < 3000; trial++) {
      int[] ids = random.ints(0, 250).distinct().limit(102).toArray();
      for (int extra = 0; extra < 3; extra++) {
        BitSet sources = code.recoverable(Arrays.copyOf(ids, 100 + extra), Decoding.GAUSSIAN);
        if (sources.cardinality() == 100) {
          break;
        }
        failures[extra]++;
      }
    }
    assertTrue(
        failures[0] > 0 && failures[0] < 30 && failures[1] < 3 && failures[2] == 0,
        Arrays.toString(failures));
  }

  @Test
  void theLimitsAreNamed() {
    assertRefused("raptorq:k=56404", "56403");
    assertRefused("raptorq:k=0", "56403");
    assertRefused("raptorq:k=10,n=9", "16777216");
  }
}
