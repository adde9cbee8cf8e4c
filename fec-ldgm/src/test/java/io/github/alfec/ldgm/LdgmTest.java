package io.github.alfec.ldgm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LdgmTest extends CodeContract {
  @Override
  protected List<String> specs() {
    return List.of(
        "ldgm:k=1,n=2,wc=1",
        "ldgm:k=2,n=12",
        "ldgm:k=80,n=100",
        "ldbogm:k=1,n=4",
        "ldbogm:k=3,n=4,wc=1,search=paper",
        "ldbogm:k=12,n=18,steps=500",
        "ldbogm:k=40,n=52,search=paper");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ldgm:", "ldbogm:search=paper,", "ldbogm:"})
  void isRegular(String head) {
    GeneratorGraph graph = Codes.of(head + "k=83,n=100").graph();
    int[] weights = new int[83];
    for (int id = 83; id < 100; id++) {
      int[] check = graph.neighbors(id);
      assertTrue(check.length == 14 || check.length == 15);
      Arrays.stream(check).forEach(source -> weights[source]++);
    }
    assertTrue(Arrays.stream(weights).allMatch(weight -> weight == 3));
  }

  @Test
  void crmCountsEachRecoveredBurst() {
    Code code = Codes.of("ldgm:k=80,n=100");
    int[] expected = new int[80];
    for (int j = 0; j < 80; j++) {
      for (int length = 2; length <= 20; length++) {
        BitSet arrived = new BitSet();
        arrived.set(0, 100);
        arrived.clear(j, j + length);
        expected[j] +=
            code.recoverable(arrived.stream().toArray(), Decoding.PEELING).cardinality() / 80;
      }
    }
    assertArrayEquals(expected, BurstRecovery.crm(code));
  }

  @Test
  void moreStepsNeverLowerGrm() {
    long start = BurstRecovery.grm(Codes.of("ldgm:k=80,n=100"));
    long previous = start;
    for (int steps = 0; steps < 300; steps += 3) {
      long grm = BurstRecovery.grm(Codes.of("ldbogm:k=80,n=100,steps=" + steps));
      assertTrue(grm >= previous, "steps=" + steps);
      previous = grm;
    }
    long paper = BurstRecovery.grm(Codes.of("ldbogm:k=80,n=100,search=paper"));
    assertTrue(start < paper && paper < BurstRecovery.grm(Codes.of("ldbogm:k=80,n=100")));
  }

  @Test
  void namesTheLimit() {
    assertRefused("ldgm:k=3,n=4", "n-k=1");
    assertRefused("ldbogm:k=50000,n=62500", "the limit is");
  }

  @Test
  void aSpecKeepsItsSymbols() throws IOException {
    CodeBytes.assertDigests(Path.of("src/test/resources/golden.tsv"));
  }
}
