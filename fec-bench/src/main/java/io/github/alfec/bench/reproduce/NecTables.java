package io.github.alfec.bench.reproduce;

import io.github.alfec.Code;
import io.github.alfec.Decoding;
import io.github.alfec.cli.report.Table;
import io.github.alfec.plan.Channel;
import io.github.alfec.plan.Simulator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The NEC thesis's tables on its own code. */
final class NecTables {
  private NecTables() {}

  /** Returns the % of sources delivered: overall, then by class. */
  private static double[] delivered(Lab lab, String spec, int lost) {
    List<Code> graphs = Simulator.graphs(spec, lab.trials(40));
    int blocks = lab.trials(graphs.get(0).sourceCount() <= 100 ? 10_000 : 1500);
    return new Simulator(blocks, 1, Decoding.GAUSSIAN, false)
        .run(graphs, new Channel.Exact(lost), done -> {}).stream()
            .mapToDouble(part -> 100 - 100 * part.residual().mean())
            .toArray();
  }

  static void recovery(Lab lab) throws IOException {
    Table table =
        lab.table(
            "k",
            "overhead",
            "loss",
            "published",
            "chained",
            "verdict",
            "chained, by class",
            "systematic",
            "sec");
    int[] meets = new int[3];
    for (double[] row : Lab.data("nec-recovery.csv")) {
      int k = (int) row[0];
      int n = k + k * (int) row[1] / 100;
      String size = ":k=" + k + ",n=" + n + ",loss=" + (int) row[2] + "%";
      int lost = n * (int) row[2] / 100;
      double[] chained = delivered(lab, "nec" + size, lost);
      double[] overall = {
        chained[0],
        delivered(lab, "nec" + size + ",layout=systematic", lost)[0],
        delivered(lab, "sec" + size, lost)[0]
      };
      IntStream.range(0, 3).forEach(i -> meets[i] += overall[i] >= row[3] ? 1 : 0);
      String cell = k + "/" + (int) row[1] + "/" + (int) row[2];
      IntStream.range(0, 4).forEach(i -> lab.figure(cell + " class " + i, chained[i]));
      lab.figure(cell + " least step", Math.min(chained[1] - chained[2], chained[2] - chained[3]));
      table.add(
          "" + k,
          (int) row[1] + "%",
          (int) row[2] + "%",
          Table.fixed(row[3], 2),
          Table.fixed(chained[0], 2),
          lab.against(row[3], chained[0], 1),
          Arrays.stream(chained)
              .skip(1)
              .mapToObj(value -> Table.fixed(value, 1))
              .collect(Collectors.joining("/")),
          Table.fixed(overall[1], 2),
          Table.fixed(overall[2], 2));
    }
    Table summary = lab.table("code", "cells of the 48 at or above the published figure");
    List<String> names = List.of("chained", "systematic", "sec");
    IntStream.range(0, 3).forEach(i -> lab.row(summary, names.get(i), meets[i], 0));
  }

  static void overload(Lab lab) {
    Table table = lab.table("k", "n", "built for", "loss", "sec", "nec systematic");
    for (int[] row :
        new int[][] {
          {100, 110, 15, 15},
          {100, 110, 5, 15},
          {100, 105, 8, 8},
          {1000, 1100, 15, 15},
          {1000, 1100, 5, 15}
        }) {
      String size = ":k=" + row[0] + ",n=" + row[1] + ",loss=" + row[2] + "%";
      int lost = row[1] * row[3] / 100;
      double plain = delivered(lab, "sec" + size, lost)[0];
      double first = delivered(lab, "nec" + size + ",layout=systematic", lost)[1];
      table.add(
          "" + row[0],
          "" + row[1],
          row[2] + "%",
          row[3] + "%",
          Table.fixed(plain, 2),
          Table.fixed(first, 2));
      lab.figure(size.substring(1) + " at " + row[3] + "%", (100 - first) / (100 - plain));
    }
  }

  static void xorCounts(Lab lab) {
    Table table =
        lab.table(
            "k",
            "LT, published",
            "lt",
            "verdict",
            "NEC, published",
            "nec chained",
            "verdict",
            "nec systematic");
    for (int[] row :
        new int[][] {
          {100, 857, 550}, {500, 5873, 4235}, {1000, 12_788, 9896}, {5000, 62_920, 38_486}
        }) {
      String size = ":k=" + row[0] + ",n=" + row[0] * 105 / 100;
      double lt = operations("lt" + size + ",c=0.05,delta=0.05");
      double nec = operations("nec" + size);
      table.add(
          "" + row[0],
          "" + row[1],
          Table.fixed(lt, 0),
          lab.against(row[1], lt, 0.1 * row[1]),
          "" + row[2],
          Table.fixed(nec, 0),
          lab.against(row[2], nec, 0.1 * row[2]),
          Table.fixed(operations("nec" + size + ",layout=systematic"), 0));
    }
  }

  private static double operations(String spec) {
    return Simulator.graphs(spec, 20).stream()
        .mapToLong(
            code ->
                IntStream.range(0, code.symbolCount())
                    .mapToLong(id -> code.graph().neighbors(id).length)
                    .sum())
        .average()
        .orElseThrow();
  }
}
