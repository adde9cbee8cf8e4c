package io.github.alfec.raptorq.codec;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Spec;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.xor.PrecodedCode;
import io.github.alfec.provider.Shortening;
import java.util.List;

/** {@code raptorq}: the code of RFC 6330, whose ESIs are the ids. */
public final class RaptorQCodec implements Codec, Shortening {
  /** K'_max of section 5.1.2. */
  public static final int MAX_SOURCES = 56_403;

  /** The ESIs that fit the FEC Payload ID of section 3.2. */
  public static final int ESI_COUNT = 1 << 24;

  /** Returns the rateless code for K sources. */
  public static Code rateless(int k) {
    return new PrecodedCode(new Shape("raptorq:k=" + k, k, Shape.RATELESS, true), new RaptorQ(k));
  }

  @Override
  public String name() {
    return "raptorq";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Shape.K,
        new Parameter("n", null, "symbols in a block, sources included; without it, no end"));
  }

  @Override
  public Cost cost(Spec spec) {
    long l = Tables.dimensions(spec.integer("k", 1, MAX_SOURCES)).l();
    return new Cost(600 * l, 20_000 + 700 * l);
  }

  @Override
  public String shortened(int sources, int repair) {
    return "raptorq:k=" + sources + ",n=" + (sources + repair);
  }

  @Override
  public Code create(Spec spec) {
    int k = spec.integer("k", 1, MAX_SOURCES);
    if (!spec.has("n")) {
      return rateless(k);
    }
    int n = spec.integer("n", k, ESI_COUNT);
    return new PrecodedCode(new Shape("raptorq:k=" + k + ",n=" + n, k, n, true), new RaptorQ(k));
  }
}
