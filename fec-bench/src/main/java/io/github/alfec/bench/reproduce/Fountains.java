package io.github.alfec.bench.reproduce;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoding;
import io.github.alfec.cli.report.Plot;
import io.github.alfec.cli.report.Table;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.random.Generator;
import io.github.alfec.core.random.RobustSoliton;
import io.github.alfec.lt.DegreeOneBound;
import io.github.alfec.lt.DistributionTuner;
import io.github.alfec.lt.Tuning;
import io.github.alfec.plan.Channel;
import io.github.alfec.plan.Estimate;
import io.github.alfec.plan.Simulator;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The experiments on {@code lt}, {@code nrlt} and {@code uep}. */
final class Fountains {
  private Fountains() {}

  static void soliton(Lab lab) {
    RobustSoliton soliton = new RobustSoliton(10_000, 0.2, 0.05);
    Table table = lab.table("constant", "ours");
    lab.row(table, "S", soliton.ripple(), 1);
    lab.row(table, "spike", soliton.spike(), 0);
    lab.row(table, "normaliser", soliton.normaliser(), 3);
  }

  static void overhead(Lab lab) {
    Table table = lab.table("case", "overhead");
    for (int k : new int[] {1000, 2000}) {
      List<Code> graphs = Simulator.graphs("lt:k=" + k, 200);
      for (Decoding decoding : List.of(Decoding.GAUSSIAN, Decoding.PEELING)) {
        Estimate ours =
            new Simulator(lab.trials(1000), 1, decoding, true)
                .overall(graphs, new Channel.Uniform(0.5))
                .overhead();
        String name = "k=" + k + ", " + Shape.word(decoding);
        lab.figure(name, 100 * ours.mean());
        table.add(name, ours.percent(2));
      }
    }
  }

  static void bound(Lab lab) {
    Table table = lab.table("case", "bound");
    for (int i = 1; i <= 3; i++) {
      lab.row(
          table, "epsilon=1e-" + 2 * i, DegreeOneBound.of(2000, 2320, 0.5, Math.pow(0.01, i)), 3);
    }
  }

  static void nonRepetitive(Lab lab) throws IOException {
    int trials = lab.trials(3000);
    String repeating = "lt:k=2000,distribution=" + Shape.list(Tuning.stored(2000).weights());
    Table table = lab.table("case", "symbol loss");
    double even = symbolLoss("nrlt:k=2000", 0.16, 0.5, trials);
    double heavy = symbolLoss("nrlt:k=2000", 0.16, 0.7, trials / 5);
    lab.row(table, "nrlt", even, 5);
    lab.row(
        table, "the same degrees, with repeats", symbolLoss(repeating, 0.16, 0.5, trials / 10), 2);
    lab.row(table, "nrlt at 70% loss", heavy, 3);
    lab.row(table, "lt, c=0.1", symbolLoss("lt:k=2000,c=0.1", 0.16, 0.5, trials), 2);
    lab.row(table, "lt, c=0.03", symbolLoss("lt:k=2000,c=0.03", 0.16, 0.5, trials), 2);
    lab.table("the paper's claim", "ours")
        .add("nrlt degrades at a higher loss", lab.claim("degrades", heavy > 10 * even));
    if (lab.file("nrlt").isPresent()) {
      Plot plot =
          new Plot(
                  "Fountain codes with peeling only, k=2000, 50% loss",
                  "overhead, %", "share of sources that stay lost")
              .logarithmic();
      for (String spec : List.of("nrlt:k=2000", "lt:k=2000,c=0.03", "lt:k=2000,c=0.1")) {
        IntStream.rangeClosed(1, 12)
            .forEach(step -> plot.add(spec, 2 * step, symbolLoss(spec, 0.02 * step, 0.5, 1000)));
      }
      lab.save(plot, "nrlt");
    }
  }

  static void tuner(Lab lab) {
    Table table = lab.table("tuned at", "W1", "symbol loss", "spec");
    List<Double> overheads = List.of(0.10, 0.16);
    List<Tuning> results =
        overheads.parallelStream()
            .map(
                overhead ->
                    new DistributionTuner(
                            2000,
                            overhead,
                            0.5,
                            DistributionTuner.Goal.SYMBOL_LOSS,
                            lab.trials(600))
                        .tune(0.1, 0.5))
            .toList();
    for (int i = 0; i < results.size(); i++) {
      Tuning tuning = results.get(i);
      table.add(
          Table.percent(overheads.get(i), 0),
          Table.fixed(tuning.weights()[0], 2),
          Table.scientific(symbolLoss(tuning.spec(), 0.16, 0.5, lab.trials(1000))),
          tuning.spec());
    }
  }

  static void unequal(Lab lab) {
    double[] complete =
        fountain(
            "uep:classes=400/3400,share=0.125/0.875",
            0.10,
            0.5,
            lab.trials(3000),
            known -> known.nextClearBit(0) >= 400 ? 1 : 0);
    double share = Arrays.stream(complete).average().orElseThrow();
    lab.row(lab.table("figure", "ours"), "% of blocks with class 1 complete", 100 * share, 1);
  }

  private static double symbolLoss(String spec, double overhead, double loss, int trials) {
    return Arrays.stream(
            fountain(spec, overhead, loss, trials, known -> 1 - known.cardinality() / 2000.0))
        .average()
        .orElseThrow();
  }

  /** Collects symbols up to an overhead and peels, with seeds that the tuner has not seen. */
  private static double[] fountain(
      String spec, double overhead, double loss, int trials, ToDoubleFunction<BitSet> score) {
    List<Code> graphs =
        IntStream.range(0, Math.min(trials, 300))
            .parallel()
            .mapToObj(seed -> Codes.of(spec + ",seed=" + (100_000 + seed)))
            .toList();
    return IntStream.range(0, trials)
        .parallel()
        .mapToDouble(
            trial -> {
              Code code = graphs.get(trial % graphs.size());
              Generator random = new Generator(1L + trial);
              int[] ids =
                  IntStream.iterate(0, id -> id + 1)
                      .filter(id -> random.nextDouble() >= loss)
                      .limit(Math.round(code.sourceCount() * (1 + overhead)))
                      .toArray();
              return score.applyAsDouble(code.recoverable(ids, Decoding.PEELING));
            })
        .toArray();
  }
}
