package io.github.alfec.lt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoder;
import io.github.alfec.Decoding;
import io.github.alfec.Encoder;
import io.github.alfec.GeneratorGraph;
import io.github.alfec.Outcome;
import io.github.alfec.testkit.CodeBytes;
import io.github.alfec.testkit.CodeContract;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FountainTest extends CodeContract {
  @Override
  protected List<String> specs() {
    return List.of(
        "lt:k=1",
        "lt:k=2",
        "lt:k=3,n=12",
        "lt:k=12,distribution=0/0/1",
        "lt:k=100",
        "nrlt:k=1",
        "nrlt:k=2",
        "nrlt:k=60",
        "nrlt:k=20,moves=1/9/2/30/3/2",
        "uep:classes=1,share=1",
        "uep:classes=5/10/25,share=0.25/0.25/0.5");
  }

  @ParameterizedTest
  @CsvSource({"1e-2,0.409", "1e-4,0.396", "1e-6,0.387"})
  void theDegreeOneBoundHasTheKnownValues(double epsilon, double bound) {
    assertEquals(bound, DegreeOneBound.of(2000, 2320, 0.5, epsilon), 0.0005);
  }

  @Test
  void degreeOneSymbolsDoNotRepeatAndAreScattered() {
    GeneratorGraph graph = Codes.of("nrlt:k=500").graph();
    double share = Tuning.stored(500).weights()[0];
    int[] ones =
        IntStream.range(0, (int) (490 / share) / 64 * 64)
            .filter(id -> graph.neighbors(id).length == 1)
            .toArray();
    assertTrue(ones.length > 450);
    assertEquals(
        ones.length, Arrays.stream(ones).map(id -> graph.neighbors(id)[0]).distinct().count());
    assertEquals(share * 320, (double) Arrays.stream(ones).filter(id -> id < 320).count(), 1);
  }

  @Test
  void eachUepSymbolComesFromOneClassByItsShare() {
    GeneratorGraph graph = Codes.of("uep:classes=100/100/100,share=50%/30%/20%").graph();
    double[] counts = new double[3];
    for (int id = 0; id < 6400; id++) {
      int[] neighbors = graph.neighbors(id);
      assertEquals(neighbors[0] / 100, neighbors[neighbors.length - 1] / 100);
      counts[neighbors[0] / 100] += 1 / 6400.0;
    }
    assertArrayEquals(new double[] {0.5, 0.3, 0.2}, counts, 0.002);
  }

  @Test
  void theTunerBeatsItsStartOnOtherSeeds() {
    Tuning tuning =
        new DistributionTuner(200, 0.25, 0.5, DistributionTuner.Goal.SYMBOL_LOSS, 100)
            .tune(0.1, 0.5);
    ToIntFunction<String> lost =
        spec ->
            IntStream.range(1000, 1300)
                .map(
                    seed ->
                        200
                            - Codes.of(spec + ",seed=" + seed)
                                .recoverable(
                                    IntStream.range(0, 250).map(i -> 2 * i).toArray(),
                                    Decoding.PEELING)
                                .cardinality())
                .sum();
    assertTrue(
        2 * lost.applyAsInt(tuning.spec()) < lost.applyAsInt("lt:k=200,c=0.1"), tuning.spec());
    assertTrue(tuning.weights()[0] <= DegreeOneBound.of(200, 250, 0.5, 1e-6));
  }

  @Test
  void decodesALargeBlock() {
    int k = 65_536;
    Code code = Codes.of("lt:k=" + k);
    ByteBuffer data = ByteBuffer.allocate(8 * k);
    new Random(1).nextBytes(data.array());
    Encoder encoder = code.newEncoder(8);
    encoder.load(
        IntStream.range(0, k).mapToObj(i -> data.slice(8 * i, 8)).toArray(ByteBuffer[]::new));
    Decoder decoder = code.newDecoder(8);
    ByteBuffer symbol = ByteBuffer.allocate(8);
    for (int i = 0; i < 1.02 * k; i++) {
      encoder.encode(i * 31_000, symbol.clear());
      decoder.accept(i * 31_000, symbol.flip());
    }
    ByteBuffer out = ByteBuffer.allocate(8 * k);
    IntStream.range(0, k).forEach(source -> decoder.read(source, out));
    assertArrayEquals(data.array(), out.array());
  }

  @ParameterizedTest
  @EnumSource(Decoding.class)
  void aFloodOfUselessSymbolsIsNotKeptAndTheBlockStillEnds(Decoding decoding) {
    Code code = Codes.of("lt:k=50");
    Decoder decoder = code.newDecoder(1, decoding);
    ByteBuffer zero = ByteBuffer.allocate(1);
    long kept =
        IntStream.range(0, 100_000)
            .filter(id -> code.graph().neighbors(id).length == 2)
            .filter(id -> decoder.accept(id, zero) == Outcome.ACCEPTED)
            .count();
    assertTrue(kept <= 2 * 50 + 32 + 50, "kept " + kept);
    assertFalse(decoder.isComplete());
    IntStream.range(0, 400).forEach(id -> decoder.accept(id, zero));
    assertTrue(decoder.isComplete());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lt:k=9,n=8|from 9 to",
        "lt:k=9,distribution=0/1|odd degree",
        "lt:k=2,distribution=1/1/1|k=2",
        "lt:k=9,c=0|from 0.000001",
        "nrlt:k=9,moves=1|pairs",
        "uep:classes=4/5,share=0.5/0.6|adding up to 1",
        "uep:classes=4/5,share=0.5/0.5,k=8|equal k"
      })
  void namesTheLimit(String spec, String limit) {
    assertRefused(spec, limit);
  }

  @Test
  void aSpecKeepsItsSymbols() throws IOException {
    CodeBytes.assertDigests(Path.of("src/test/resources/golden.tsv"));
  }
}
