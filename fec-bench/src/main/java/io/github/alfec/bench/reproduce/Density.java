package io.github.alfec.bench.reproduce;

import io.github.alfec.Code;
import io.github.alfec.Decoding;
import io.github.alfec.cli.report.Table;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.random.Generator;
import io.github.alfec.core.xor.XorCode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Section 3.1 of the partial recovery thesis, on a sample of graphs and every loss pattern. */
final class Density {
  private static final int N = 10;

  private Density() {}

  /** Lists the received ids of every way to lose some of n symbols. */
  static List<int[]> patterns(int n, int lost) {
    return LongStream.range(0, 1 << n)
        .filter(set -> Long.bitCount(set) == n - lost)
        .mapToObj(set -> BitSet.valueOf(new long[] {set}).stream().toArray())
        .toList();
  }

  static void run(Lab lab) {
    Table table =
        lab.table(
            "k",
            "most edges",
            "2 lost",
            "3 lost",
            "4 lost",
            "5 lost",
            "6 lost",
            "the thesis's claim",
            "ours");
    for (int k = 9; k >= 5; k--) {
      int sources = k;
      int most = k * (N - k);
      List<List<Code>> byEdges =
          IntStream.rangeClosed(0, most)
              .mapToObj(
                  edges ->
                      IntStream.range(0, lab.trials(200))
                          .mapToObj(seed -> graph(sources, edges, seed))
                          .toList())
              .toList();
      int[] best =
          IntStream.rangeClosed(2, 6).map(lost -> best(byEdges, patterns(N, lost))).toArray();
      // Neighboring densities are nearly tied, so a sample may put the best one off by one.
      boolean falls =
          best[4] < best[0] && IntStream.range(1, 5).allMatch(i -> best[i] <= best[i - 1] + 1);
      table.add(
          "" + k,
          "" + most,
          "" + best[0],
          "" + best[1],
          "" + best[2],
          "" + best[3],
          "" + best[4],
          "falls",
          lab.claim("k=" + k, falls));
    }
  }

  private static int best(List<List<Code>> byEdges, List<int[]> patterns) {
    long[] delivered =
        byEdges.parallelStream()
            .mapToLong(
                graphs ->
                    graphs.stream()
                        .mapToLong(
                            code ->
                                patterns.stream()
                                    .mapToLong(
                                        ids ->
                                            code.recoverable(ids, Decoding.PEELING).cardinality())
                                    .sum())
                        .sum())
            .toArray();
    return IntStream.range(0, delivered.length)
        .boxed()
        .max(Comparator.comparingLong(edges -> delivered[edges]))
        .orElseThrow();
  }

  private static Code graph(int k, int edges, int seed) {
    int[] cells = IntStream.range(0, k * (N - k)).toArray();
    new Generator(seed).shuffle(cells);
    int[][] checks =
        IntStream.range(0, N - k)
            .mapToObj(
                check ->
                    Arrays.stream(cells, 0, edges)
                        .filter(cell -> cell / k == check)
                        .map(cell -> cell % k)
                        .toArray())
            .toArray(int[][]::new);
    return XorCode.systematic(
        new Shape("density:edges=" + edges + ",seed=" + seed, k, N, true), checks);
  }
}
