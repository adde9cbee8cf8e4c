package io.github.alfec.nec;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Spec;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.random.Deck;
import io.github.alfec.core.random.DegreeDistribution;
import io.github.alfec.core.random.Generator;
import io.github.alfec.core.xor.XorCode;
import io.github.alfec.provider.Shortening;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** {@code nec}: non-random erasure codes, which protect classes of sources unequally. */
public final class NecCodec implements Codec, Shortening {
  private enum Layout {
    CHAINED,
    SYSTEMATIC
  }

  @Override
  public String name() {
    return "nec";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Shape.K,
        Shape.N,
        new Parameter(
            "classes",
            "24%/36%/40%",
            "sources in each class, most important first: counts, or percentages of k"),
        new Parameter("loss", "5%", "the loss rate to choose the checks for"),
        new Parameter(
            "layout",
            "chained",
            "chained (the thesis's) or systematic (plain sources, checks on nested windows)"),
        Shape.SEED);
  }

  @Override
  public Cost cost(Spec spec) {
    int[] classes = classes(spec);
    long edges = groups(spec, classes).stream().mapToLong(CheckGroup::edges).sum();
    return Shape.graphCost(spec, Shape.n(spec), edges + (long) Shape.k(spec) * classes.length);
  }

  @Override
  public String shortened(int sources, int repair) {
    return new SecCodec().shortened(sources, repair);
  }

  @Override
  public Code create(Spec spec) {
    cost(spec);
    int k = Shape.k(spec);
    int n = Shape.n(spec);
    int[] classes = classes(spec);
    Layout layout = spec.choice("layout", Layout.class);
    Generator generator = new Generator(Shape.seed(spec));
    List<CheckGroup> groups = groups(spec, classes);
    List<Deck> decks =
        groups.stream().map(group -> new Deck(generator, group.first(), group.size())).toList();
    List<int[]> rows = new ArrayList<>();
    if (layout == Layout.CHAINED) {
      chain(groups, decks, rows);
    } else {
      IntStream.range(0, k).forEach(source -> rows.add(new int[] {source}));
    }
    for (int g = 0; g < groups.size(); g++) {
      groups.get(g).deal(decks.get(g), rows);
    }
    String canonical =
        "nec:k="
            + k
            + ",n="
            + n
            + ",classes="
            + Shape.list(classes)
            + ",loss="
            + Spec.format(loss(spec))
            + ",layout="
            + Shape.word(layout)
            + ",seed="
            + Shape.seed(spec);
    boolean systematic = layout == Layout.SYSTEMATIC || classes.length == 1;
    return new XorCode(
        new Shape(canonical, k, n, systematic, Arrays.stream(classes).boxed().toList()),
        (id, row) -> row.addAll(rows.get(id)));
  }

  /**
   * The thesis's example matrix: each source goes out with the least-used one of each earlier
   * class. A tie goes to the partner's own partner, which then cancels, so that fewer symbols must
   * arrive.
   */
  private static void chain(List<CheckGroup> classes, List<Deck> decks, List<int[]> rows) {
    for (int c = 0; c < classes.size(); c++) {
      for (int i = 0; i < classes.get(c).size(); i++) {
        int[] row = new int[c + 1];
        for (int earlier = c - 1; earlier >= 0; earlier--) {
          Deck deck = decks.get(earlier);
          row[earlier] =
              earlier == c - 1
                  ? deck.deal(1)[0]
                  : deck.dealPreferring(rows.get(row[c - 1])[earlier]);
        }
        row[c] = classes.get(c).first() + i;
        rows.add(row);
      }
    }
  }

  private static List<CheckGroup> groups(Spec spec, int[] classes) {
    int k = Shape.k(spec);
    int checks = Shape.n(spec) - k;
    if (spec.choice("layout", Layout.class) == Layout.SYSTEMATIC) {
      return NestedWindows.plan(classes, checks, loss(spec));
    }
    int[] counts = apportion(checks, Arrays.stream(classes).asDoubleStream().toArray());
    List<CheckGroup> groups = new ArrayList<>();
    for (int c = 0, first = 0; c < classes.length; first += classes[c++]) {
      groups.add(
          new CheckGroup(
              first,
              classes[c],
              counts[c],
              CheckDegree.forClass(k, checks, loss(spec), classes[c])));
    }
    return groups;
  }

  private static double loss(Spec spec) {
    return spec.number("loss", 0, 0.99);
  }

  private static int[] classes(Spec spec) {
    int k = Shape.k(spec);
    if (spec.text("classes").contains("%")) {
      double[] shares = spec.numbers("classes", 1e-6, 1);
      if (Math.abs(DegreeDistribution.total(shares) - 1) > 1e-3) {
        throw spec.error("classes=" + spec.text("classes") + " must add up to 100%");
      }
      return Arrays.stream(apportion(k, shares)).filter(size -> size > 0).toArray();
    }
    int[] classes = spec.integers("classes", 1, k);
    if (Arrays.stream(classes).asLongStream().sum() != k) {
      throw spec.error(
          "classes=" + Shape.list(classes) + " must add up to k=" + k + ", or be percentages");
    }
    return classes;
  }

  /** Splits a total in proportion to weights, rounding the running sum. */
  private static int[] apportion(int total, double[] weights) {
    double all = DegreeDistribution.total(weights);
    int[] parts = new int[weights.length];
    double sum = 0;
    for (int i = 0, given = 0; i < parts.length; given += parts[i++]) {
      sum += weights[i];
      parts[i] = (int) Math.round(total * (sum / all)) - given;
    }
    return parts;
  }
}
