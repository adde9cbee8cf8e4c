package io.github.alfec.bench.reproduce;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoder;
import io.github.alfec.Decoding;
import io.github.alfec.Spec;
import io.github.alfec.bench.plan.Planner;
import io.github.alfec.bench.report.Plot;
import io.github.alfec.bench.report.Table;
import io.github.alfec.bench.sim.Channel;
import io.github.alfec.bench.sim.Recovery;
import io.github.alfec.bench.sim.Simulator;
import io.github.alfec.core.random.Generator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The experiments on the low-density codes. */
final class Bursts {
  private static final String SIZE = ":k=80,n=100";
  private static final List<Channel> FOUR =
      List.of(
          new Channel.Gilbert(0.01, 5),
          new Channel.Gilbert(0.05, 5),
          new Channel.Gilbert(0.01, 10),
          new Channel.Gilbert(0.05, 10));

  private Bursts() {}

  static void table(Lab lab) {
    long start = System.nanoTime();
    Codes.of("ldbogm" + SIZE);
    double seconds = (System.nanoTime() - start) / 1e9;
    int matrices = Math.max(12, lab.trials(50));
    List<Code> climbed = Simulator.graphs("ldbogm" + SIZE, matrices);
    Table table =
        lab.table(
            "code (reference in brackets)",
            "burst 5, 1%",
            "burst 5, 5%",
            "burst 10, 1%",
            "burst 10, 5%",
            "verdict");
    table.add("published LDGM / LDBOGM", "83 / 85", "67 / 70", "55 / 58", "41 / 44", "-");
    row(
        lab,
        table,
        "ldgm, peeling",
        Simulator.graphs("ldgm" + SIZE, 50),
        Decoding.PEELING,
        85.7,
        74.0,
        54.2,
        46.3);
    row(
        lab,
        table,
        "ldbogm paper, peeling",
        Simulator.graphs("ldbogm" + SIZE + ",search=paper", 50),
        Decoding.PEELING,
        88.9,
        76.4,
        58.3,
        49.5);
    row(lab, table, "ldbogm climb, peeling", climbed, Decoding.PEELING, 90.7, 77.6, 62.0, 52.3);
    row(lab, table, "ldbogm climb, Gaussian", climbed, Decoding.GAUSSIAN, 93.3, 83.5, 66.4, 57.6);
    row(
        lab,
        table,
        "cop3 10x8",
        List.of(Codes.of("cop3:columns=10,rows=8")),
        Decoding.PEELING,
        77.9,
        61.8,
        44.8,
        37.3);
    row(
        lab,
        table,
        "rs",
        List.of(Codes.of("rs" + SIZE)),
        Decoding.GAUSSIAN,
        93.1,
        83.9,
        64.6,
        55.9);
    row(
        lab,
        table,
        "rs, interleave=10",
        List.of(Codes.of("rs" + SIZE + ",interleave=10")),
        Decoding.GAUSSIAN,
        95.4,
        86.0,
        73.7,
        64.4);
    row(
        lab,
        table,
        "rs, interleave=20",
        List.of(Codes.of("rs" + SIZE + ",interleave=20")),
        Decoding.GAUSSIAN,
        94.3,
        80.2,
        77.9,
        67.7);
    lab.table("figure", "published", "ours")
        .add("seconds to build ldbogm (100,80)", "0.07, in C++", Table.fixed(seconds, 2));
  }

  private static void row(
      Lab lab,
      Table table,
      String name,
      List<Code> graphs,
      Decoding decoding,
      double... references) {
    List<String> cells = new ArrayList<>(List.of(name));
    boolean met = true;
    for (int i = 0; i < FOUR.size(); i++) {
      double ours =
          100
              * new Simulator(lab.trials(i % 2 == 0 ? 800_000 : 200_000), 1, decoding, false)
                  .overall(graphs, FOUR.get(i))
                  .recovered()
                  .mean();
      cells.add(Table.fixed(ours, 1) + " (" + references[i] + ")");
      met &= Math.abs(ours - references[i]) <= 1;
    }
    cells.add(lab.verdict(met));
    table.add(cells.toArray(String[]::new));
  }

  static void channels(Lab lab) throws IOException {
    List<String> names =
        List.of(
            "ldgm",
            "ldbogm paper",
            "ldbogm",
            "cop3 10x8",
            "rs",
            "rs interleave=10",
            "rs interleave=20");
    List<Code> fixed =
        Stream.of(
                "ldgm" + SIZE,
                "ldbogm" + SIZE + ",search=paper",
                "ldbogm" + SIZE,
                "cop3:columns=10,rows=8",
                "rs" + SIZE,
                "rs" + SIZE + ",interleave=10",
                "rs" + SIZE + ",interleave=20")
            .map(Codes::of)
            .toList();
    Table table =
        lab.table(
            Stream.of(List.of("burst", "loss"), names, List.of("planned", "its code", "verdict"))
                .flatMap(List::stream)
                .toArray(String[]::new));
    Plot plot =
        new Plot(
            "(100,80) at 5% loss in bursts", "mean burst, packets", "lost sources recovered, %");
    Planner planner = new Planner();
    for (int burst = 5; burst <= 20; burst += 5) {
      for (double loss : new double[] {0.001, 0.01, 0.05, 0.10, 0.15, 0.20}) {
        Channel channel = new Channel.Gilbert(loss, burst);
        // Another seed than the planner's, so that it is not judged on the blocks it chose by.
        Simulator simulator =
            new Simulator(
                lab.trials((int) Math.min(300_000, 10_000 + 100 * burst / loss)),
                7,
                Decoding.GAUSSIAN,
                false);
        Code planned = planner.rank(channel, 80, 100).get(0).code();
        Recovery best = simulator.overall(List.of(planned), channel);
        List<String> cells = new ArrayList<>(List.of("" + burst, Spec.format(100 * loss) + "%"));
        boolean met = true;
        for (int i = 0; i < fixed.size(); i++) {
          Recovery other = simulator.overall(List.of(fixed.get(i)), channel);
          met &= best.residual().low() <= other.residual().mean();
          cells.add(Table.fixed(100 * other.recovered().mean(), 1));
          if (loss == 0.05) {
            plot.add(names.get(i), burst, 100 * other.recovered().mean());
          }
        }
        cells.addAll(
            List.of(
                Table.fixed(100 * best.recovered().mean(), 1),
                planned.spec().replaceAll("k=80,n=100,|matrix=\\w+,|,search=climb,steps=15000", ""),
                lab.verdict(met)));
        table.add(cells.toArray(String[]::new));
      }
    }
    lab.save(plot, "bursts");
  }

  static void staircase(Lab lab) {
    Table table = lab.claims();
    for (double[] row : new double[][] {{5, 0.64}, {7, 0.24}}) {
      List<Code> graphs = Simulator.graphs("staircase:k=1024,n=1536,n1=" + (int) row[0], 50);
      double mean =
          IntStream.range(0, lab.trials(3000))
              .parallel()
              .map(trial -> symbolsNeeded(graphs.get(trial % 50), trial))
              .average()
              .orElseThrow();
      lab.near(
          table,
          "overhead at n1=" + (int) row[0] + ", %",
          row[1] + " (OpenFEC)",
          row[1],
          100 * (mean / 1024 - 1),
          0.06,
          2);
    }
  }

  private static int symbolsNeeded(Code code, int seed) {
    int[] ids = IntStream.range(0, code.symbolCount()).toArray();
    new Generator(seed).shuffle(ids);
    Decoder decoder = code.newDecoder(1);
    ByteBuffer symbol = ByteBuffer.allocate(1);
    int count = 0;
    while (!decoder.isComplete()) {
      decoder.accept(ids[count++], symbol);
    }
    return count;
  }
}
