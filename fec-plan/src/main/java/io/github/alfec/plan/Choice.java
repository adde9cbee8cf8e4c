package io.github.alfec.plan;

import io.github.alfec.Code;
import io.github.alfec.GeneratorGraph;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A code and what it would give.
 *
 * @param code the code
 * @param residual the share of sources that stay lost
 * @param operations symbols added up in decoding a block, for each source; a rough count
 * @param multiplies whether those additions are over GF(256), which costs about four times an XOR
 * @param delay the mean number of packets from a source to the last symbol that can repair it
 */
public record Choice(
    Code code, Estimate residual, double operations, boolean multiplies, double delay) {
  /** Its graph is dense, but it is solved on sparse equations, whatever the loss. */
  private static final double RAPTORQ_OPERATIONS = 25;

  static Choice of(Code code, Estimate residual, double loss) {
    GeneratorGraph graph = code.graph();
    int k = code.sourceCount();
    int first = code.isSystematic() ? k : 0;
    int[] last = IntStream.range(0, k).toArray();
    double terms = 0;
    boolean multiplies = false;
    BitSet previous = new BitSet();
    for (int id = first; id < code.symbolCount(); id++) {
      BitSet neighbors = new BitSet(k);
      int[] sources = graph.neighbors(id);
      for (int source : sources) {
        neighbors.set(source);
        last[source] = id;
      }
      multiplies |= sources.length > 0 && graph.coefficient(id, sources[0]) > 1;
      // An XOR symbol can be had from the one before it, as in a staircase.
      previous.xor(neighbors);
      terms += multiplies ? sources.length : Math.min(sources.length, previous.cardinality() + 1);
      previous = neighbors;
    }
    int coded = code.symbolCount() - first;
    double used = code.isSystematic() ? Math.min(coded, k * loss) : k;
    double wait =
        IntStream.range(0, k).mapToDouble(source -> last[source] - source).average().orElse(0);
    boolean precoded = code.spec().startsWith("raptorq:");
    return new Choice(
        code,
        residual,
        precoded ? RAPTORQ_OPERATIONS : terms / Math.max(1, coded) * used / k,
        multiplies && !precoded,
        wait + (code.isSystematic() ? 0 : k));
  }
}
