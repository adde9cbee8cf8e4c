package io.github.alfec.ldgm.codec;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Spec;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.random.Generator;
import io.github.alfec.core.xor.XorCode;
import io.github.alfec.provider.Shortening;
import java.util.List;

/** {@code ldgm}: a systematic, regular low-density generator matrix. */
public final class LdgmCodec implements Codec, Shortening {
  static final Parameter WC =
      new Parameter("wc", "3", "checks that each source is in; at most n-k");

  @Override
  public String name() {
    return "ldgm";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Shape.K, Shape.N, WC, Shape.SEED);
  }

  @Override
  public Cost cost(Spec spec) {
    return graphCost(spec, "wc");
  }

  @Override
  public String shortened(int sources, int repair) {
    return "ldgm:k=" + sources + ",n=" + (sources + repair) + ",wc=" + Shortening.weight(repair);
  }

  @Override
  public Code create(Spec spec) {
    CheckMatrix matrix = matrix(spec, new Generator(Shape.seed(spec)));
    return code(spec, matrix, "");
  }

  /** Reads a column weight. */
  static int weight(Spec spec, String key) {
    int checks = Shape.n(spec) - Shape.k(spec);
    int weight = spec.integer(key, 1, 255);
    if (weight > checks) {
      throw spec.error(
          key + "=" + weight + " needs at least that many repair symbols, but n-k=" + checks);
    }
    return weight;
  }

  static Cost graphCost(Spec spec, String weightKey) {
    return Shape.graphCost(
        spec,
        Shape.n(spec),
        (long) Shape.k(spec) * weight(spec, weightKey) + 2L * (Shape.n(spec) - Shape.k(spec)));
  }

  static CheckMatrix matrix(Spec spec, Generator generator) {
    graphCost(spec, "wc");
    int k = Shape.k(spec);
    return CheckMatrix.regular(k, Shape.n(spec) - k, weight(spec, "wc"), generator);
  }

  static Code code(Spec spec, CheckMatrix matrix, String search) {
    int n = Shape.n(spec);
    String canonical =
        spec.name()
            + ":k="
            + matrix.k
            + ",n="
            + n
            + ",wc="
            + weight(spec, "wc")
            + search
            + ",seed="
            + Shape.seed(spec);
    return XorCode.systematic(new Shape(canonical, matrix.k, n, true), matrix.rows());
  }
}
