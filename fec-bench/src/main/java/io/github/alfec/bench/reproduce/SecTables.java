package io.github.alfec.bench.reproduce;

import static java.util.Objects.requireNonNull;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoding;
import io.github.alfec.cli.report.Table;
import io.github.alfec.plan.Channel;
import io.github.alfec.plan.Simulator;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The NEC thesis's tables on systematic erasure codes. */
final class SecTables {
  private SecTables() {}

  static void twoChecks(Lab lab) {
    int[] full = {4, 9, 16, 25, 36, 45, 48, 45, 36};
    int[] sources = {570, 586, 598, 606, 610, 626, 630, 622, 602};
    Table table =
        lab.table(
            "degree",
            "full recoveries, published",
            "ours",
            "verdict",
            "sources delivered, published",
            "ours",
            "verdict");
    for (int d = 1; d <= 9; d++) {
      Code code = Codes.of("sec:k=10,n=12,layout=ends,degree=" + d);
      int[] delivered =
          Density.patterns(12, 2).stream()
              .mapToInt(ids -> code.recoverable(ids, Decoding.PEELING).cardinality())
              .toArray();
      long whole = Arrays.stream(delivered).filter(count -> count == 10).count();
      int sum = Arrays.stream(delivered).sum();
      table.add(
          "" + d,
          "" + full[d - 1],
          "" + whole,
          lab.against(full[d - 1], (double) whole, 0),
          "" + sources[d - 1],
          "" + sum,
          lab.against(sources[d - 1], sum, 0));
    }
  }

  static void degrees(Lab lab) throws IOException {
    Table table = lab.table("k", "n", "loss", "degree", "published", "ours", "verdict");
    double squares = 0;
    int cells = 0;
    Map<Integer, double[]> byLoss = new TreeMap<>();
    Map<String, List<Code>> graphs = new HashMap<>();
    for (double[] row : Lab.data("sec-degree.csv")) {
      int n = 100 + (int) row[0];
      int loss = (int) row[1];
      for (int d = 1; d <= 9; d++) {
        List<Code> family =
            graphs.computeIfAbsent(
                "sec:k=100,n=" + n + ",layout=random,degree=" + 10 * d,
                spec -> Simulator.graphs(spec, lab.trials(200)));
        double ours =
            100
                - 100
                    * new Simulator(lab.trials(6000), 1, Decoding.PEELING, false)
                        .overall(family, new Channel.Exact(n * loss / 100))
                        .residual()
                        .mean();
        squares += Math.pow(ours - row[1 + d], 2);
        cells++;
        table.add(
            "100",
            "" + n,
            loss + "%",
            "" + 10 * d,
            Table.fixed(row[1 + d], 2),
            Table.fixed(ours, 2),
            lab.against(row[1 + d], ours, 1));
        byLoss.computeIfAbsent(loss, unused -> new double[10])[d] += ours;
      }
    }
    Table summary = lab.table("figure", "ours");
    lab.row(summary, "RMS difference, points", Math.sqrt(squares / cells), 2);
    for (int loss : new int[] {3, 5, 8}) {
      double[] sums = requireNonNull(byLoss.get(loss));
      int degree =
          10
              * IntStream.rangeClosed(1, 9)
                  .boxed()
                  .max(Comparator.comparingDouble(d -> sums[d]))
                  .orElseThrow();
      lab.row(summary, "best degree at " + loss + "% loss", degree, 0);
    }
  }

  static void polynomials(Lab lab) throws IOException {
    Table table = lab.table("overhead", "loss", "maximum", "degree that sec picks");
    for (double[] row : Lab.data("sec-polynomials.csv")) {
      DoubleUnaryOperator f =
          d ->
              Arrays.stream(row, 2, row.length)
                  .reduce(0, (sum, coefficient) -> sum * d / 10 + coefficient);
      double best =
          IntStream.rangeClosed(1000, 7000)
              .mapToObj(i -> i / 100.0)
              .max(Comparator.comparingDouble(f::applyAsDouble))
              .orElseThrow();
      int picked =
          Codes.of("sec:k=100,n=" + (100 + (int) row[0]) + ",loss=" + row[1] + "%")
              .graph()
              .neighbors(100)
              .length;
      String name = (int) row[0] + "/" + (int) row[1];
      lab.figure(name + " picked, less the maximum", picked - best);
      table.add(
          (int) row[0] + "%",
          (int) row[1] + "%",
          Table.fixed(lab.figure(name, best), 1),
          "" + picked);
    }
  }
}
