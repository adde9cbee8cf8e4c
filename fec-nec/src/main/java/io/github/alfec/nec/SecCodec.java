package io.github.alfec.nec;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Spec;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.random.Deck;
import io.github.alfec.core.random.Generator;
import io.github.alfec.core.xor.Row;
import io.github.alfec.core.xor.XorCode;
import io.github.alfec.provider.Shortening;
import java.util.List;
import java.util.stream.IntStream;

/**
 * {@code sec}: the sources as they are, and checks that are each the XOR of {@code degree} of them.
 */
public final class SecCodec implements Codec, Shortening {
  private enum Layout {
    BALANCED,
    RANDOM,
    ENDS
  }

  @Override
  public String name() {
    return "sec";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Shape.K,
        Shape.N,
        new Parameter("degree", null, "sources in each check"),
        new Parameter("loss", null, "instead of degree: pick it for this loss rate"),
        new Parameter(
            "layout",
            "balanced",
            "balanced (least-used sources first), random, or ends (two checks: the first and the"
                + " last sources)"),
        Shape.SEED);
  }

  @Override
  public Cost cost(Spec spec) {
    return Shape.graphCost(
        spec, Shape.n(spec), (long) (Shape.n(spec) - Shape.k(spec)) * degree(spec));
  }

  @Override
  public String shortened(int sources, int repair) {
    int degree = (sources * Shortening.weight(repair) + repair - 1) / repair;
    return "sec:k=" + sources + ",n=" + (sources + repair) + ",degree=" + degree;
  }

  @Override
  public Code create(Spec spec) {
    cost(spec);
    int k = Shape.k(spec);
    int n = Shape.n(spec);
    int degree = degree(spec);
    Layout layout = spec.choice("layout", Layout.class);
    if (layout == Layout.ENDS && n - k != 2) {
      throw spec.error("layout=ends has exactly 2 checks, but n-k=" + (n - k));
    }
    Generator generator = new Generator(Shape.seed(spec));
    Deck deck = new Deck(generator, 0, k);
    Row row = new Row();
    int[][] checks = new int[n - k][];
    for (int i = 0; i < checks.length; i++) {
      checks[i] =
          switch (layout) {
            case BALANCED -> deck.deal(degree);
            case ENDS -> IntStream.range(i * (k - degree), i * (k - degree) + degree).toArray();
            case RANDOM -> {
              row.clear();
              row.addRandom(generator, degree, 0, k);
              yield row.toArray();
            }
          };
    }
    String canonical =
        "sec:k="
            + k
            + ",n="
            + n
            + ",degree="
            + degree
            + ",layout="
            + Shape.word(layout)
            + ",seed="
            + Shape.seed(spec);
    return XorCode.systematic(new Shape(canonical, k, n, true), checks);
  }

  private static int degree(Spec spec) {
    int k = Shape.k(spec);
    if (spec.has("degree") == spec.has("loss")) {
      throw spec.error("give either degree or loss");
    }
    return spec.has("degree")
        ? spec.integer("degree", 1, k)
        : CheckDegree.forLoss(k, Shape.n(spec) - k, spec.number("loss", 0, 1));
  }
}
