package io.github.alfec.core;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Decoding;
import io.github.alfec.GeneratorGraph;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.field.MatrixCode;
import io.github.alfec.core.field.SubCode;
import io.github.alfec.core.gf256.Coefficients;
import io.github.alfec.core.xor.XorCode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns a {@link GeneratorGraph} into a {@link Code}, with this library's kernels and solvers. Call
 * it from the {@code create} method of your {@link Codec}.
 */
public final class GraphCodes {
  private static final int MAX_CELLS = 1 << 24;

  private GraphCodes() {}

  /**
   * Makes a code in which each symbol is the XOR of its neighbors. It may be rateless.
   *
   * @param spec the canonical spec, from which your codec builds the same graph again
   * @param graph asked for neighbors as symbols are used, and never for coefficients
   * @param classSizes the priority classes, which add up to k; leave out if there are none
   * @return the code
   * @throws IllegalArgumentException if the counts cannot work. Neighbors that are not ascending
   *     source indexes are refused when they are first used.
   */
  public static Code xor(String spec, GeneratorGraph graph, int... classSizes) {
    return new XorCode(
        shape(spec, graph, classSizes, false), (id, row) -> row.addAll(neighbors(graph, id)));
  }

  /**
   * Makes a code over GF(256). Its decoder eliminates once it has k symbols, or at {@code solve},
   * for both kinds of {@link Decoding}.
   *
   * @param spec the canonical spec, from which your codec builds the same graph again
   * @param graph read once, into a dense matrix; k · n may be at most 2^24
   * @param classSizes the priority classes, which add up to k; leave out if there are none
   * @return the code
   * @throws IllegalArgumentException if the counts or the neighbors cannot work
   */
  public static Code gf256(String spec, GeneratorGraph graph, int... classSizes) {
    int k = graph.sourceCount();
    long cells = (long) k * graph.symbolCount();
    if (cells > MAX_CELLS) {
      throw new IllegalArgumentException("k * n is " + cells + "; the limit is " + MAX_CELLS);
    }
    Shape shape = shape(spec, graph, classSizes, true);
    int[] ids = IntStream.range(shape.systematic() ? k : 0, shape.n()).toArray();
    byte[] matrix = new byte[ids.length * k];
    for (int r = 0; r < ids.length; r++) {
      for (int source : neighbors(graph, ids[r])) {
        matrix[r * k + source] = (byte) graph.coefficient(ids[r], source);
      }
    }
    return new MatrixCode(
        shape,
        List.of(
            new SubCode(
                IntStream.range(0, k).toArray(), ids, new Coefficients(ids.length, k, matrix))));
  }

  private static Shape shape(
      String spec, GeneratorGraph graph, int[] classSizes, boolean weighted) {
    int k = graph.sourceCount();
    int n = graph.symbolCount();
    if (k < 1 || k > Shape.MAX_COUNT || n < k) {
      throw new IllegalArgumentException(
          "k=" + k + " must be from 1 to " + Shape.MAX_COUNT + ", and n=" + n + " at least k");
    }
    List<Integer> classes =
        classSizes.length == 0 ? List.of(k) : Arrays.stream(classSizes).boxed().toList();
    if (classes.stream().mapToLong(size -> size).sum() != k || Collections.min(classes) < 1) {
      throw new IllegalArgumentException(
          "classes " + classes + " must be positive and add up to k=" + k);
    }
    boolean systematic =
        IntStream.range(0, k)
            .allMatch(
                i ->
                    Arrays.equals(graph.neighbors(i), new int[] {i})
                        && (!weighted || graph.coefficient(i, i) == 1));
    return new Shape(spec, k, n, systematic, classes);
  }

  private static int[] neighbors(GeneratorGraph graph, int id) {
    int[] neighbors = graph.neighbors(id);
    int previous = -1;
    for (int source : neighbors) {
      if (source <= previous || source >= graph.sourceCount()) {
        throw new IllegalArgumentException(
            "the neighbors of symbol "
                + id
                + " must ascend from 0 to "
                + (graph.sourceCount() - 1)
                + ": "
                + Arrays.toString(neighbors));
      }
      previous = source;
    }
    return neighbors;
  }
}
