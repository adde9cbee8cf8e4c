package io.github.alfec.lt.codec;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Spec;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.random.DegreeDistribution;
import io.github.alfec.core.random.Generator;
import java.util.Arrays;
import java.util.List;

/** {@code uep}: one non-repetitive encoder for each class, taking turns by their shares. */
public final class UepCodec implements Codec {
  @Override
  public String name() {
    return "uep";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter("classes", null, "sources in each class, most important first, as 400/3400"),
        new Parameter("share", null, "each class's share of the symbols, as 0.125/0.875"),
        new Parameter("k", null, "optional: the sum of the classes"),
        Fountain.N,
        Shape.SEED);
  }

  @Override
  public Cost cost(Spec spec) {
    int[] sizes = classes(spec);
    int k = Arrays.stream(sizes).sum();
    Cost cost = Fountain.cost(k, Fountain.meanDegreeBound(Moves.start(k)) + 2);
    return new Cost(cost.steps() + 2000L * sizes.length, cost.bytes());
  }

  @Override
  public Code create(Spec spec) {
    int[] sizes = classes(spec);
    double[] shares = spec.numbers("share", 1e-6, 1);
    if (shares.length != sizes.length || Math.abs(DegreeDistribution.total(shares) - 1) > 1e-3) {
      throw spec.error(
          "share=" + Shape.list(shares) + " needs one entry for each class, adding up to 1");
    }
    int seed = Shape.seed(spec);
    int last = sizes.length - 1;
    NonRepetitiveEncoder[] encoders = new NonRepetitiveEncoder[sizes.length];
    Scatter[] turns = new Scatter[sizes.length];
    double meanDegree = 0;
    double rest = 0;
    for (int c = last, first = Arrays.stream(sizes).sum(); c >= 0; c--) {
      first -= sizes[c];
      rest += shares[c];
      encoders[c] =
          new NonRepetitiveEncoder(
              first,
              Moves.apply(Moves.start(sizes[c]), Moves.stored(sizes[c])),
              Generator.derive(seed, 2L * c));
      turns[c] = new Scatter(Generator.derive(seed, 2L * c + 1), shares[c] / rest);
      meanDegree = Math.max(meanDegree, encoders[c].meanDegree());
    }
    String head = "uep:classes=" + Shape.list(sizes) + ",share=" + Shape.list(shares);
    return Fountain.code(
        spec,
        head,
        "",
        Arrays.stream(sizes).boxed().toList(),
        meanDegree,
        (id, row) -> {
          // Each class takes its share of the turns that the classes before it left.
          int turn = id;
          for (int c = 0; c < last; c++) {
            int rank = turns[c].rank(turn);
            if (rank >= 0) {
              encoders[c].symbol(rank, row);
              return;
            }
            turn = ~rank;
          }
          encoders[last].symbol(turn, row);
        });
  }

  private static int[] classes(Spec spec) {
    int[] sizes = spec.integers("classes", 1, Shape.MAX_COUNT);
    long k = Arrays.stream(sizes).asLongStream().sum();
    if (k > Shape.MAX_COUNT || (spec.has("k") && Shape.k(spec) != k)) {
      throw spec.error(
          "the classes add up to " + k + ", which must equal k and be at most " + Shape.MAX_COUNT);
    }
    return sizes;
  }
}
