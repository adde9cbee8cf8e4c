package io.github.alfec.nec;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoding;
import io.github.alfec.GeneratorGraph;
import io.github.alfec.testkit.CodeBytes;
import io.github.alfec.testkit.CodeContract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NecTest extends CodeContract {
  @Override
  protected List<String> specs() {
    return List.of(
        "sec:k=1,n=1,degree=1",
        "sec:k=2,n=12,degree=1",
        "sec:k=3,n=4,loss=0",
        "sec:k=10,n=12,degree=7,layout=ends",
        "sec:k=60,n=75,loss=5%,layout=random",
        "nec:k=1,n=2",
        "nec:k=3,n=3",
        "nec:k=2,n=3,layout=systematic,loss=0",
        "nec:k=100,n=110,classes=24/36/40",
        "nec:k=20,n=28,classes=2/4/6/8",
        "nec:k=60,n=70,loss=20%,layout=systematic");
  }

  @ParameterizedTest
  @CsvSource({
    "1,4,570",
    "2,9,586",
    "3,16,598",
    "4,25,606",
    "5,36,610",
    "6,45,626",
    "7,48,630",
    "8,45,622",
    "9,36,602"
  })
  void reproducesTableTwoOne(int degree, int full, int sources) {
    Code code = Codes.of("sec:k=10,n=12,layout=ends,degree=" + degree);
    int[] recovered =
        LongStream.range(0, 1 << 12)
            .filter(set -> Long.bitCount(set) == 10)
            .mapToInt(
                set ->
                    code.recoverable(
                            BitSet.valueOf(new long[] {set}).stream().toArray(), Decoding.PEELING)
                        .cardinality())
            .toArray();
    assertEquals(full, Arrays.stream(recovered).filter(count -> count == 10).count());
    assertEquals(sources, Arrays.stream(recovered).sum());
  }

  @ParameterizedTest
  @CsvSource({
    "105,3%,44",
    "105,5%,29",
    "105,8%,16",
    "107,5%,33",
    "110,3%,49",
    "110,5%,34",
    "110,8%,21"
  })
  void picksTheDegreeOfTableTwoFour(int n, String loss, int degree) {
    assertEquals(
        degree, Codes.of("sec:k=100,n=" + n + ",loss=" + loss).graph().neighbors(100).length);
  }

  @Test
  void balancedChecksUseTheSourcesEvenly() {
    GeneratorGraph graph = Codes.of("sec:k=100,n=110,degree=37").graph();
    int[] uses = new int[100];
    IntStream.range(100, 110)
        .flatMap(id -> Arrays.stream(graph.neighbors(id)))
        .forEach(source -> uses[source]++);
    assertTrue(Arrays.stream(uses).allMatch(count -> count == 3 || count == 4));
  }

  @Test
  void aChainedSourceGoesOutWithOneOfEachEarlierClass() {
    Code code = Codes.of("nec:k=100,n=105");
    assertEquals(List.of(24, 36, 40), code.classSizes());
    IntUnaryOperator classOf = source -> source < 24 ? 0 : source < 60 ? 1 : 2;
    for (int id = 0; id < 100; id++) {
      int[] neighbors = code.graph().neighbors(id);
      assertEquals(id, neighbors[neighbors.length - 1]);
      assertArrayEquals(
          IntStream.rangeClosed(0, classOf.applyAsInt(id)).toArray(),
          Arrays.stream(neighbors).map(classOf).toArray());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sec:k=9,n=12|either degree or loss",
        "sec:k=9,n=12,degree=10|from 1 to 9",
        "sec:k=9,n=12,degree=3,layout=ends|exactly 2",
        "nec:k=50,n=60,classes=24/36/40|k=50",
        "nec:k=50,n=60,classes=20%/30%|100%",
        "nec:k=50000,n=62500|edges"
      })
  void namesTheLimit(String spec, String limit) {
    assertRefused(spec, limit);
  }

  @Test
  void aSpecKeepsItsSymbols() throws IOException {
    CodeBytes.assertDigests(Path.of("src/test/resources/golden.tsv"));
  }
}
