package io.github.alfec.bench.reproduce;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoder;
import io.github.alfec.Decoding;
import io.github.alfec.Spec;
import io.github.alfec.cli.report.Plot;
import io.github.alfec.cli.report.Table;
import io.github.alfec.core.random.Generator;
import io.github.alfec.plan.Channel;
import io.github.alfec.plan.Planner;
import io.github.alfec.plan.Recovery;
import io.github.alfec.plan.Simulator;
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
    Table table = lab.table("code", "burst 5, 1%", "burst 5, 5%", "burst 10, 1%", "burst 10, 5%");
    Table paper = lab.table("code, with peeling", "channel", "published", "ours", "verdict");
    double[] plain =
        row(lab, table, "ldgm, peeling", Simulator.graphs("ldgm" + SIZE, 50), Decoding.PEELING);
    double[] refined =
        row(
            lab,
            table,
            "ldbogm paper, peeling",
            Simulator.graphs("ldbogm" + SIZE + ",search=paper", 50),
            Decoding.PEELING);
    compare(lab, paper, "ldgm", new int[] {83, 67, 55, 41}, plain);
    compare(lab, paper, "ldbogm:search=paper", new int[] {85, 70, 58, 44}, refined);

    List<Code> climbed = Simulator.graphs("ldbogm" + SIZE, Math.max(12, lab.trials(50)));
    row(lab, table, "ldbogm climb, peeling", climbed, Decoding.PEELING);
    row(lab, table, "ldbogm climb, Gaussian", climbed, Decoding.GAUSSIAN);
    row(lab, table, "cop3 10x8", List.of(Codes.of("cop3:columns=10,rows=8")), Decoding.PEELING);
    for (int depth : new int[] {1, 10, 20}) {
      row(
          lab,
          table,
          "rs, interleave=" + depth,
          List.of(Codes.of("rs" + SIZE + ",interleave=" + depth)),
          Decoding.GAUSSIAN);
    }
  }

  private static void compare(Lab lab, Table table, String name, int[] published, double[] ours) {
    for (int i = 0; i < FOUR.size(); i++) {
      table.add(
          name,
          FOUR.get(i).spec(),
          "" + published[i],
          Table.fixed(ours[i], 1),
          lab.against(published[i], ours[i], 1));
    }
  }

  private static double[] row(
      Lab lab, Table table, String name, List<Code> graphs, Decoding decoding) {
    double[] ours = new double[FOUR.size()];
    List<String> cells = new ArrayList<>(List.of(name));
    for (int i = 0; i < ours.length; i++) {
      Simulator simulator =
          new Simulator(lab.trials(i % 2 == 0 ? 800_000 : 200_000), 1, decoding, false);
      ours[i] = 100 * simulator.overall(graphs, FOUR.get(i)).recovered().mean();
      cells.add(Table.fixed(lab.figure(name + " " + (i + 1), ours[i]), 1));
    }
    table.add(cells.toArray(String[]::new));
    return ours;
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
            Stream.of(List.of("burst", "loss"), names, List.of("planned", "its code"))
                .flatMap(List::stream)
                .toArray(String[]::new));
    Plot plot =
        new Plot(
            "k=80, n=100 at 5% loss in bursts", "mean burst, packets", "lost sources recovered, %");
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
        for (int i = 0; i < fixed.size(); i++) {
          Recovery other = simulator.overall(List.of(fixed.get(i)), channel);
          cells.add(Table.fixed(100 * other.recovered().mean(), 1));
          if (loss == 0.05) {
            plot.add(names.get(i), burst, 100 * other.recovered().mean());
          }
        }
        cells.addAll(
            List.of(
                Table.fixed(100 * best.recovered().mean(), 1),
                planned
                    .spec()
                    .replaceAll("k=80,n=100,|matrix=\\w+,|,search=climb,steps=15000", "")));
        table.add(cells.toArray(String[]::new));
      }
    }
    lab.save(plot, "bursts");
  }

  static void staircase(Lab lab) {
    Table table = lab.table("n1", "published by OpenFEC, %", "ours", "verdict");
    for (double[] row : new double[][] {{5, 0.64}, {7, 0.24}}) {
      List<Code> graphs = Simulator.graphs("staircase:k=1024,n=1536,n1=" + (int) row[0], 50);
      double mean =
          IntStream.range(0, lab.trials(3000))
              .parallel()
              .map(trial -> symbolsNeeded(graphs.get(trial % 50), trial))
              .average()
              .orElseThrow();
      double ours = lab.figure("n1=" + (int) row[0], 100 * (mean / 1024 - 1));
      table.add(
          "" + (int) row[0],
          "" + row[1],
          Table.fixed(ours, 2),
          lab.against(row[1], ours, 0.1 * row[1]));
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
