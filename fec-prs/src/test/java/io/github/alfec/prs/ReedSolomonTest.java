package io.github.alfec.prs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoder;
import io.github.alfec.Encoder;
import io.github.alfec.testkit.CodeBytes;
import io.github.alfec.testkit.CodeContract;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReedSolomonTest extends CodeContract {
  @Override
  protected List<String> specs() {
    return List.of(
        "rs:k=1,n=1",
        "rs:k=1,n=2",
        "rs:k=2,n=3,matrix=cauchy",
        "rs:k=3,n=3",
        "rs:k=2,n=12",
        "rs:k=9,n=18,matrix=backblaze",
        "rs:k=40,n=50",
        "rs:k=23,n=31,interleave=4",
        "rs:k=10,n=13,interleave=5",
        "prs:k=1,n=2,protect=1",
        "prs:k=3,n=3,protect=2",
        "prs:k=30,n=36,loss=20%",
        "prs:k=30,n=37,protect=12/9,repair=5/2");
  }

  @Override
  protected boolean peelsOnItsGraph() {
    return false;
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/vectors/index.tsv", delimiter = '\t', numLinesToSkip = 1)
  void writesAndDecodesTheBytesOfOtherLibraries(String file, String spec) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/vectors/" + file)) {
      assertSameSymbols(Codes.of(spec), in.readAllBytes());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rizzo", "backblaze", "cauchy"})
  void recoversEveryPatternOfNineLossesInEighteen(String matrix) {
    Code code = Codes.of("rs:k=9,n=18,matrix=" + matrix);
    byte[] block = new byte[18 * 2];
    new Random(1).nextBytes(block);
    Encoder encoder = code.newEncoder(2);
    encoder.load(
        IntStream.range(0, 9)
            .mapToObj(i -> ByteBuffer.wrap(block, 2 * i, 2))
            .toArray(ByteBuffer[]::new));
    IntStream.range(9, 18).forEach(id -> encoder.encode(id, ByteBuffer.wrap(block, 2 * id, 2)));
    Decoder decoder = code.newDecoder(2);
    for (int arrived :
        IntStream.range(0, 1 << 18).filter(set -> Integer.bitCount(set) == 9).toArray()) {
      decoder.reset();
      BitSet.valueOf(new long[] {arrived}).stream()
          .forEach(id -> decoder.accept(id, ByteBuffer.wrap(block, 2 * id, 2)));
      ByteBuffer out = ByteBuffer.allocate(18);
      IntStream.range(0, 9).forEach(source -> decoder.read(source, out));
      assertEquals(ByteBuffer.wrap(block, 0, 18), out.flip());
    }
  }

  @Test
  void aSymbolMayBeSixteenMebibytes() {
    byte[] symbols = new byte[3 * Code.MAX_SYMBOL_SIZE];
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = (byte) (i % Code.MAX_SYMBOL_SIZE % 251);
    }
    assertSameSymbols(Codes.of("rs:k=1,n=3"), symbols);
  }

  @Test
  void isFoundThroughAGivenClassLoaderOnly() {
    assertEquals(3, Codes.of("rs:k=2,n=3", getClass().getClassLoader()).symbolCount());
    assertThrows(
        IllegalArgumentException.class,
        () -> Codes.of("rs:k=2,n=3", ClassLoader.getPlatformClassLoader()));
  }

  @Test
  void partialCodesListTheirClasses() {
    assertEquals(
        List.of(40, 30, 18), Codes.of("prs:k=88,n=100,protect=40/30,repair=8/4").classSizes());
    assertEquals("prs:k=88,n=100,protect=50,repair=12", Codes.of("prs:k=88,n=100,loss=15%").spec());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rs:k=200,n=256|interleave=2",
        "rs:k=5,n=4|from 5 to",
        "rs:k=0,n=4|from 1 to",
        "rs:k=3,n=9,interleave=4|from 1 to 3",
        "rs:k=1,n=2,size=3|k, n, matrix, interleave",
        "reed:k=1|prs, rs",
        "prs:k=8,n=10|either protect or loss",
        "prs:k=8,n=10,protect=5/4,repair=1/1|more than k=8",
        "prs:k=8,n=10,protect=5/2,repair=1/2|n-k=2",
        "prs:k=300,n=310,protect=250|255",
        "prs:k=9,n=300,loss=0.1|255"
      })
  void namesTheLimit(String spec, String limit) {
    assertRefused(spec, limit);
  }

  @Test
  void aSpecKeepsItsSymbols() throws IOException {
    CodeBytes.assertDigests(Path.of("src/test/resources/golden.tsv"));
  }
}
