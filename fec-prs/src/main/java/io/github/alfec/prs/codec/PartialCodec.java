package io.github.alfec.prs.codec;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Spec;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.field.MatrixCode;
import io.github.alfec.core.field.SubCode;
import io.github.alfec.provider.Shortening;
import io.github.alfec.prs.Throughput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** {@code prs}: Reed-Solomon sub-codes on consecutive runs of sources; the rest go unprotected. */
public final class PartialCodec implements Codec, Shortening {
  @Override
  public String name() {
    return "prs";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Shape.K,
        Shape.N,
        new Parameter(
            "protect", null, "leading sources to protect; a list for a higher order, as 40/30"),
        new Parameter(
            "repair", null, "repair symbols for each protect entry, as 8/4; all if there is one"),
        new Parameter("loss", null, "instead of protect: take the best for this loss rate"));
  }

  @Override
  public Cost cost(Spec spec) {
    long n = Shape.n(spec);
    long cells = Math.min(n, Matrix.MAX_SYMBOLS) * n;
    return new Cost(4 * n + cells * (spec.has("loss") ? 4 : 1), 32 * n + 2 * cells);
  }

  @Override
  public String shortened(int sources, int repair) {
    return new ReedSolomonCodec().shortened(sources, repair);
  }

  @Override
  public Code create(Spec spec) {
    int k = Shape.k(spec);
    int n = Shape.n(spec);
    int[] protect = protect(spec, k, n);
    int[] repair =
        spec.has("repair") || protect.length > 1
            ? spec.integers("repair", 0, n - k)
            : new int[] {n - k};
    if (repair.length != protect.length || Arrays.stream(repair).asLongStream().sum() != n - k) {
      throw spec.error(
          "repair="
              + Shape.list(repair)
              + " needs one entry for each of protect, adding up to n-k="
              + (n - k));
    }
    if (Arrays.stream(protect).asLongStream().sum() > k) {
      throw spec.error("protect=" + Shape.list(protect) + " adds up to more than k=" + k);
    }
    List<SubCode> parts = new ArrayList<>();
    List<Integer> classes = new ArrayList<>();
    int source = 0;
    int id = k;
    for (int i = 0; i < protect.length; i++) {
      int length = protect[i] + repair[i];
      if (length > Matrix.MAX_SYMBOLS) {
        throw spec.error(
            "protect="
                + protect[i]
                + " and its "
                + repair[i]
                + " repair symbols are more than 255");
      }
      parts.add(
          new SubCode(
              IntStream.range(source, source + protect[i]).toArray(),
              IntStream.range(id, id + repair[i]).toArray(),
              Matrix.RIZZO.repairRows(protect[i], length)));
      classes.add(protect[i]);
      source += protect[i];
      id += repair[i];
    }
    if (source < k) {
      classes.add(k - source);
    }
    String canonical =
        "prs:k="
            + k
            + ",n="
            + n
            + ",protect="
            + Shape.list(protect)
            + ",repair="
            + Shape.list(repair);
    return new MatrixCode(new Shape(canonical, k, n, true, classes), parts);
  }

  private static int[] protect(Spec spec, int k, int n) {
    if (spec.has("protect") == spec.has("loss")) {
      throw spec.error("give either protect or loss");
    }
    return spec.has("protect")
        ? spec.integers("protect", 1, k)
        : new int[] {Throughput.bestProtect(k, n, spec.number("loss", 0, 1))};
  }
}
