package io.github.alfec.ldgm.codec;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Spec;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.random.Generator;
import io.github.alfec.provider.Shortening;
import java.util.List;

/**
 * {@code ldbogm}: the {@code ldgm} matrix of the same seed, refined for bursts with its weights
 * kept.
 */
public final class LdbogmCodec implements Codec, Shortening {
  /** Several seconds of search. */
  private static final long MAX_WORK = 2_000_000_000L;

  private enum Search {
    CLIMB,
    PAPER
  }

  @Override
  public String name() {
    return "ldbogm";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Shape.K,
        Shape.N,
        LdgmCodec.WC,
        new Parameter(
            "search",
            "climb",
            "climb (random swaps that keep GRM or raise it) or paper (its Table 1)"),
        new Parameter("steps", "15000", "the most swaps to try"),
        Shape.SEED);
  }

  @Override
  public Cost cost(Spec spec) {
    Cost graph = LdgmCodec.graphCost(spec, "wc");
    long k = Shape.k(spec);
    long checks = Shape.n(spec) - k;
    double burst = 2.0 * Math.min(k, checks) * LdgmCodec.weight(spec, "wc") + checks / 4.0;
    double scans = spec.choice("search", Search.class) == Search.PAPER ? k : 0;
    double work = (k + checks) * burst + steps(spec) * (2.0 * checks * burst + scans);
    if (work > MAX_WORK) {
      throw spec.error(
          "the search would take "
              + (long) work
              + " operations, and the limit is "
              + MAX_WORK
              + "; lower n-k or steps, or use ldgm");
    }
    return new Cost(graph.steps() + (long) work, graph.bytes());
  }

  @Override
  public String shortened(int sources, int repair) {
    return new LdgmCodec().shortened(sources, repair);
  }

  @Override
  public Code create(Spec spec) {
    cost(spec);
    Search search = spec.choice("search", Search.class);
    Generator generator = new Generator(Shape.seed(spec));
    CheckMatrix matrix = LdgmCodec.matrix(spec, generator);
    BurstScore score = new BurstScore(matrix);
    switch (search) {
      case CLIMB -> climb(matrix, score, generator, steps(spec));
      case PAPER -> new PaperSearch(matrix, score, generator).run(steps(spec));
    }
    return LdgmCodec.code(spec, matrix, ",search=" + Shape.word(search) + ",steps=" + steps(spec));
  }

  private static int steps(Spec spec) {
    return spec.integer("steps", 0, 1_000_000);
  }

  private static void climb(CheckMatrix matrix, BurstScore score, Generator generator, int steps) {
    int weight = matrix.columns[0].length;
    for (int step = 0; step < steps; step++) {
      int x = generator.nextInt(matrix.k);
      int y = generator.nextInt(matrix.k);
      int a = matrix.columns[x][generator.nextInt(weight)];
      int b = matrix.columns[y][generator.nextInt(weight)];
      if (!matrix.has(x, b) && !matrix.has(y, a)) {
        score.trySwap(x, a, y, b);
      }
    }
  }
}
