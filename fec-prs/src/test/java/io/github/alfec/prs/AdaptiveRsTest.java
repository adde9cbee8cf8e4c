package io.github.alfec.prs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdaptiveRsTest {
  private static AdaptiveRs after(int reports, double loss, double burst) {
    AdaptiveRs adaptive = new AdaptiveRs(0.001);
    IntStream.range(0, reports).forEach(i -> adaptive.observe(loss, burst));
    return adaptive;
  }

  @ParameterizedTest
  @CsvSource({"1,0.05", "6,0.01", "20,0.15", "96,0.3"})
  void itTakesTheLeastRepairThatMeetsTheTarget(int k, double loss) {
    int least =
        IntStream.iterate(k + 1, n -> n + 1)
            .filter(n -> 1 - Throughput.atLossRate(k, n, k, loss) <= 0.001)
            .findFirst()
            .orElseThrow();
    assertEquals(least, after(60, loss, 1).codeFor(k).symbolCount());
  }

  @Test
  void itRisesAtOnceAndFallsToNothing() {
    AdaptiveRs adaptive = after(14, 0, 1);
    assertEquals(20, adaptive.codeFor(20).symbolCount());
    adaptive.observe(0.15, 1);
    assertEquals(after(60, 0.15, 1).codeFor(20), adaptive.codeFor(20));
    adaptive.observe(0, 1);
    assertTrue(adaptive.codeFor(20).symbolCount() > 25);
  }

  @Test
  void burstsGetMore() {
    assertTrue(
        after(60, 0.05, 3).codeFor(20).symbolCount()
            > after(60, 0.05, 1).codeFor(20).symbolCount() + 3);
  }

  @Test
  void anOutageIsForgotten() {
    AdaptiveRs adaptive = after(3, 0.6, 500);
    IntStream.range(0, 30).forEach(i -> adaptive.observe(0, 1));
    assertEquals(24, adaptive.codeFor(24).symbolCount());
    adaptive.observe(0.005, 1);
    assertEquals(25, adaptive.codeFor(24).symbolCount());
  }

  @Test
  void aDeadLinkGetsABoundedCode() {
    assertEquals(255, after(1, 1, Double.POSITIVE_INFINITY).codeFor(126).symbolCount());
    assertEquals(5, after(1, 0.9, 1).codeFor(1).symbolCount());
  }
}
