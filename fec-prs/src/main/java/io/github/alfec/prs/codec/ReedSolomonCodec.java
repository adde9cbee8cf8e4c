package io.github.alfec.prs.codec;

import io.github.alfec.Codec;
import io.github.alfec.Spec;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.field.MatrixCode;
import io.github.alfec.core.field.SubCode;
import io.github.alfec.core.gf256.Coefficients;
import io.github.alfec.provider.Shortening;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** {@code rs}: systematic Reed-Solomon, with symbol i in sub-code i mod {@code interleave}. */
public final class ReedSolomonCodec implements Codec, Shortening {
  @Override
  public String name() {
    return "rs";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Shape.K,
        Shape.N,
        new Parameter(
            "matrix",
            "rizzo",
            "cauchy (the fastest; ISA-L, Hadoop), backblaze, or rizzo (OpenFEC, zfec)"),
        new Parameter("interleave", "1", "number of sub-codes, each of at most 255 symbols"));
  }

  @Override
  public Cost cost(Spec spec) {
    long k = Shape.k(spec);
    long n = Shape.n(spec);
    int depth = depth(spec);
    long cells = Math.min(3, depth) * (k / depth + 1) * (n / depth + 1);
    return new Cost(4 * n + 40L * depth + cells, 32 * n + 128L * depth + 6 * cells);
  }

  @Override
  public String shortened(int sources, int repair) {
    int n = sources + repair;
    return "rs:k=" + sources + ",n=" + n + ",matrix=cauchy,interleave=" + leastDepth(n);
  }

  @Override
  public MatrixCode create(Spec spec) {
    int k = Shape.k(spec);
    int n = Shape.n(spec);
    Matrix matrix = spec.choice("matrix", Matrix.class);
    int depth = depth(spec);
    Map<List<Integer>, Coefficients> bySize = new HashMap<>();
    List<SubCode> parts = new ArrayList<>();
    for (int first = 0; first < depth; first++) {
      int[] ids = IntStream.iterate(first, id -> id < n, id -> id + depth).toArray();
      int sources = (k - first + depth - 1) / depth;
      Coefficients rows =
          bySize.computeIfAbsent(
              List.of(sources, ids.length), size -> matrix.repairRows(sources, ids.length));
      parts.add(
          new SubCode(
              Arrays.copyOf(ids, sources), Arrays.copyOfRange(ids, sources, ids.length), rows));
    }
    String canonical =
        "rs:k=" + k + ",n=" + n + ",matrix=" + Shape.word(matrix) + ",interleave=" + depth;
    return new MatrixCode(new Shape(canonical, k, n, true), parts);
  }

  private static int leastDepth(int n) {
    return (n + Matrix.MAX_SYMBOLS - 1) / Matrix.MAX_SYMBOLS;
  }

  private static int depth(Spec spec) {
    int n = Shape.n(spec);
    int depth = spec.integer("interleave", 1, Shape.k(spec));
    int least = leastDepth(n);
    if (depth < least) {
      throw spec.error(
          "n="
              + n
              + " is more than 255 symbols for each sub-code; use interleave="
              + least
              + " or more");
    }
    return depth;
  }
}
