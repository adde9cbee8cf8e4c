package io.github.alfec.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Codes;
import io.github.alfec.Decoding;
import io.github.alfec.Spec;
import io.github.alfec.core.random.Generator;
import io.github.alfec.prs.Throughput;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulatorTest {
  private static final Simulator SIMULATOR = new Simulator(20_000, 1, Decoding.GAUSSIAN, true);

  @Test
  void resultsDoNotDependOnTheNumberOfCores() throws Exception {
    List<Code> code = List.of(Codes.of("nec:k=40,n=48"));
    Set<List<Recovery>> results = new HashSet<>();
    for (int cores : new int[] {1, 5}) {
      ForkJoinPool pool = new ForkJoinPool(cores);
      results.add(
          pool.submit(() -> SIMULATOR.run(code, new Channel.Gilbert(0.1, 3), done -> {})).get());
      pool.shutdown();
    }
    assertEquals(1, results.size());
  }

  @Test
  void theIntervalsCoverTheExactValueAboutNineteenTimesInTwenty() {
    double exact = 1 - Throughput.atLossRate(20, 24, 15, 0.15);
    List<Code> code = List.of(Codes.of("prs:k=20,n=24,protect=15"));
    long covered =
        IntStream.range(0, 400)
            .mapToObj(
                seed ->
                    new Simulator(1000, seed, Decoding.GAUSSIAN, false)
                        .overall(code, new Channel.Uniform(0.15))
                        .residual())
            .filter(e -> e.low() <= exact && exact <= e.high())
            .count();
    assertTrue(covered >= 368 && covered <= 392, "covered " + covered);
  }

  @Test
  void reportsEachClass() {
    List<Recovery> parts =
        SIMULATOR.run(
            List.of(Codes.of("prs:k=20,n=24,protect=15")), new Channel.Exact(4), done -> {});
    assertEquals(
        List.of(1.0, 0.0),
        List.of(parts.get(1).recovered().mean(), parts.get(2).recovered().mean()));
    assertEquals(0.75, parts.get(0).recovered().mean(), 0.01);
    assertEquals(1, parts.get(1).success().mean());
    assertTrue(parts.get(1).residual().high() > 0 && parts.get(1).success().low() < 1);
    assertEquals(
        0,
        SIMULATOR
            .overall(List.of(Codes.of("rs:k=20,n=24")), new Channel.Exact(4))
            .overhead()
            .mean());
  }

  @Test
  void theGilbertChannelHasItsLossAndBurst() {
    boolean[] lost = new boolean[2_000_000];
    Channel.of("Gilbert: loss=5%, burst=8").draw(new Generator(1), 0, lost.length, lost);
    double losses = (double) IntStream.range(0, lost.length).filter(i -> lost[i]).count();
    assertEquals(0.05, losses / lost.length, 0.002);
    assertEquals(
        8,
        losses / IntStream.range(1, lost.length).filter(i -> lost[i] && !lost[i - 1]).count(),
        0.2);
  }

  @Test
  void thePlannerFindsTheLeastRedundancy() {
    int least =
        IntStream.range(20, 99)
            .filter(n -> 1 - Throughput.atLossRate(20, n, 20, 0.05) <= 0.003)
            .findFirst()
            .orElseThrow();
    List<Choice> ranking =
        new Planner().leastRedundancy(new Channel.Uniform(0.05), 20, 0.003).orElseThrow();
    assertEquals(least, ranking.get(0).code().symbolCount());
    assertEquals(
        Codes.codecs().stream().map(Codec::name).collect(Collectors.toSet()),
        ranking.stream()
            .map(choice -> Spec.parse(choice.code().spec()).name())
            .collect(Collectors.toSet()));
  }

  @Test
  void aTraceReplaysItsLosses() {
    BitSet lost = new BitSet();
    lost.set(3, 5);
    Channel trace = Channel.trace("link", lost, 10);
    lost.clear();
    assertEquals(0.2, trace.loss(10));
    assertEquals(1, SIMULATOR.overall(List.of(Codes.of("rs:k=8,n=10")), trace).success().mean());
    assertEquals(0, SIMULATOR.overall(List.of(Codes.of("rs:k=9,n=10")), trace).success().mean());
  }

  @Test
  void aFigureAtAnEndIsGivenAsABound() {
    assertEquals("under 0.0384%", new Estimate(0, 0, 0.000384).percent(4));
    assertEquals("under 0.01%", new Estimate(1e-6, 0, 3e-6).percent(2));
    assertEquals("over 99.96%", new Estimate(1, 0.999616, 1).percent(2));
    assertEquals("0.00%", new Estimate(0, 0, 0).percent(2));
    assertEquals("12.50% +-0.50", new Estimate(0.125, 0.1201, 0.1299).percent(2));
  }
}
