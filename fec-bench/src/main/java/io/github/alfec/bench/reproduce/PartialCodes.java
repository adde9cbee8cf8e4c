package io.github.alfec.bench.reproduce;

import io.github.alfec.Codes;
import io.github.alfec.Decoding;
import io.github.alfec.cli.report.Plot;
import io.github.alfec.cli.report.Table;
import io.github.alfec.plan.Channel;
import io.github.alfec.plan.Estimate;
import io.github.alfec.plan.Simulator;
import io.github.alfec.prs.Throughput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The experiments on partial Reed-Solomon codes, all at k=88, n=100. */
final class PartialCodes {
  static final int K = 88;
  static final int N = 100;

  private PartialCodes() {}

  static void throughput(Lab lab) {
    Table table = lab.table("loss", "best protect", "throughput", "simulated", "plain rs");
    for (int percent : new int[] {5, 10, 11, 12, 15, 20}) {
      double loss = percent / 100.0;
      int protect = Throughput.bestProtect(K, N, loss);
      double simulated = 1 - simulate(lab, protect, new Channel.Uniform(loss)).mean();
      table.add(
          percent + "%",
          Table.fixed(lab.figure(percent + "% protect", protect), 0),
          Table.fixed(
              lab.figure(percent + "% throughput", Throughput.atLossRate(K, N, protect, loss)), 6),
          Table.fixed(lab.figure(percent + "% simulated", simulated), 4),
          Table.fixed(lab.figure(percent + "% rs", Throughput.atLossRate(K, N, K, loss)), 6));
    }
    Table paper = lab.table("with 13 losses", "published", "ours", "verdict");
    int best =
        IntStream.rangeClosed(1, K)
            .boxed()
            .max(Comparator.comparingDouble(protect -> Throughput.atLossCount(K, N, protect, 13)))
            .orElseThrow();
    lab.figure("13 protect", best);
    double partial = lab.figure("13 throughput", Throughput.atLossCount(K, N, best, 13));
    double plain = lab.figure("13 rs", Throughput.atLossCount(K, N, K, 13));
    paper.add(
        "prs, protect=" + best,
        "over 0.96",
        Table.fixed(partial, 6),
        lab.against(0.965, partial, 0.005));
    paper.add("rs", "0.87", Table.fixed(plain, 6), lab.against(0.87, plain, 0.005));
  }

  static void order(Lab lab) {
    Table table = lab.table("loss", "order 1", "order 2", "the thesis's claim", "ours");
    for (double loss : new double[] {0.05, 0.10, 0.15, 0.20}) {
      double[][] gain = new double[N - K + 1][K + 1];
      for (int repair = 1; repair <= N - K; repair++) {
        for (int protect = 1; protect <= K; protect++) {
          gain[repair][protect] = Throughput.atLossRate(K, K + repair, protect, loss) - (1 - loss);
        }
      }
      double second = 0;
      for (int repair = 1; repair < N - K; repair++) {
        for (int protect = 1; protect < K; protect++) {
          second =
              Math.max(
                  second,
                  gain[repair][protect]
                      + Arrays.stream(gain[N - K - repair], 1, K - protect + 1)
                          .max()
                          .orElseThrow());
        }
      }
      double first = Arrays.stream(gain[N - K]).max().orElseThrow();
      table.add(
          Table.percent(loss, 0),
          Table.fixed(1 - loss + first, 6),
          Table.fixed(1 - loss + second, 6),
          "order 1 is best",
          lab.claim(Table.percent(loss, 0), first >= second));
    }
  }

  static void degradation(Lab lab) throws IOException {
    int[] protects = {88, 72, 50, 36};
    Table table = lab.table("losses", "rs", "protect=72", "protect=50", "protect=36");
    Plot plot =
        new Plot(
            "Graceful degradation at k=88, n=100",
            "symbols lost in a block",
            "sources delivered, %");
    for (int lost = 6; lost <= 30; lost++) {
      int count = lost;
      double[] ours =
          Arrays.stream(protects)
              .mapToDouble(protect -> Throughput.atLossCount(K, N, protect, count))
              .toArray();
      IntStream.range(0, protects.length)
          .forEach(
              i -> plot.add(i == 0 ? "rs" : "prs, protect=" + protects[i], count, 100 * ours[i]));
      if (lost % 4 == 0 || lost == 13) {
        table.add(
            "" + lost,
            Table.fixed(ours[0], 4),
            Table.fixed(ours[1], 4),
            Table.fixed(ours[2], 4),
            Table.fixed(ours[3], 4));
        lab.figure("gain at " + lost, ours[2] - ours[0]);
      }
    }
    lab.save(plot, "degradation");
  }

  private static Estimate simulate(Lab lab, int protect, Channel channel) {
    return new Simulator(lab.trials(100_000), 1, Decoding.GAUSSIAN, false)
        .overall(List.of(Codes.of("prs:k=88,n=100,protect=" + protect)), channel)
        .residual();
  }
}
