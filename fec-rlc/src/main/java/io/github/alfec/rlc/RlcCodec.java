package io.github.alfec.rlc;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Spec;
import io.github.alfec.core.code.Shape;
import java.util.List;

/** {@code rlc}: RFC 8681's code over one fixed window. Symbol k + i has the repair key i. */
public final class RlcCodec implements Codec {
  private static final int KEYS = 1 << 16;

  @Override
  public String name() {
    return "rlc";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Shape.K,
        new Parameter("n", null, "symbols in a block, sources included; without it, no end"),
        new Parameter("field", "8", "8 for GF(256), or 1 for GF(2)"),
        new Parameter(
            "density", "15", "0 to 15; (density + 1) / 16 of the coefficients are not zero"));
  }

  @Override
  public Cost cost(Spec spec) {
    long k = spec.integer("k", 1, CodingCoefficients.MAX_WINDOW);
    return new Cost(20 * k, 20_000 + 200 * k + 2 * k * k);
  }

  @Override
  public Code create(Spec spec) {
    int k = spec.integer("k", 1, CodingCoefficients.MAX_WINDOW);
    int n = spec.has("n") ? spec.integer("n", k, k + KEYS) : Shape.RATELESS;
    int field = field(spec);
    int density = spec.integer("density", 0, CodingCoefficients.DENSE);
    String canonical =
        "rlc:k=" + k + (spec.has("n") ? ",n=" + n : "") + ",field=" + field + ",density=" + density;
    return new RlcCode(new Shape(canonical, k, n, true), field, density);
  }

  static int field(Spec spec) {
    if (!spec.text("field").matches("[18]")) {
      throw spec.error("field=" + spec.text("field") + " must be 8, for GF(256), or 1, for GF(2)");
    }
    return spec.integer("field", 1, 8);
  }
}
