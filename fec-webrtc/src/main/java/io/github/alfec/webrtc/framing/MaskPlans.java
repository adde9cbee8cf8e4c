package io.github.alfec.webrtc.framing;

import io.github.alfec.Code;
import io.github.alfec.GeneratorGraph;
import io.github.alfec.stream.demux.IntMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The checks for each block of one code, as its packets' places. A block that gets less repair than
 * the code has takes the checks of {@link MasksCodec}, since a few of the code's might not cover
 * it.
 */
final class MaskPlans {
  private static final int MAX_COUNT = 4000;

  final int k;
  private final int maskBits;
  private final OptionalDouble redundancy;
  private final int[][] all;
  private final IntMap<int[][]> byPackets = new IntMap<>();

  MaskPlans(Code code, Scheme scheme, OptionalDouble redundancy) {
    this.redundancy = redundancy;
    maskBits = scheme.maskBits;
    k = code.sourceCount();
    String needs = "the " + scheme.word + " framing needs ";
    if (!code.isSystematic() || code.symbolCount() > MAX_COUNT) {
      throw new IllegalArgumentException(
          needs
              + "a systematic XOR code with an n of at most "
              + MAX_COUNT
              + ", such as masks:k=20,n=24; not "
              + code.spec());
    }
    GeneratorGraph graph = code.graph();
    all = new int[code.symbolCount() - k][];
    for (int id = k; id < code.symbolCount(); id++) {
      int[] check = graph.neighbors(id);
      for (int source : check) {
        if (graph.coefficient(id, source) != 1) {
          throw new IllegalArgumentException(
              needs + "an XOR code, such as masks:k=20,n=24; " + code.spec() + " multiplies");
        }
      }
      int span = check.length == 0 ? 0 : check[check.length - 1] - check[0] + 1;
      if (span > maskBits) {
        throw new IllegalArgumentException(
            needs
                + "checks that span at most "
                + maskBits
                + " packets, and one of "
                + code.spec()
                + " spans "
                + span
                + "; lower k");
      }
      all[id - k] = check;
    }
  }

  /** Returns the repair packets of a full block. */
  int most() {
    return all.length;
  }

  /** Returns the checks for so many packets, in the order of their first members. */
  int[][] of(int packets) {
    int[][] checks = byPackets.get(packets);
    if (checks == null) {
      checks =
          make(packets).sorted(Comparator.comparingInt(check -> check[0])).toArray(int[][]::new);
      // Large blocks of many lengths would add up.
      if (packets <= 2 * maskBits || packets == k) {
        byPackets.add(packets, checks);
      }
    }
    return checks;
  }

  private Stream<int[]> make(int packets) {
    int count =
        redundancy.isEmpty()
            ? all.length
            : (int)
                Math.min(all.length, Math.ceil(packets * redundancy.getAsDouble() * (1 - 1e-12)));
    if (redundancy.isEmpty() || (packets == k && count == all.length)) {
      return Arrays.stream(all)
          .map(check -> Arrays.stream(check).filter(source -> source < packets).toArray())
          .filter(check -> check.length > 0);
    }
    int pieces = (packets + maskBits - 1) / maskBits;
    return IntStream.range(0, count == 0 ? 0 : pieces)
        .boxed()
        .flatMap(
            piece -> {
              int first = packets * piece / pieces;
              int checks = count * (piece + 1) / pieces - count * piece / pieces;
              return Arrays.stream(
                      MasksCodec.checks(
                          packets * (piece + 1) / pieces - first,
                          Math.max(1, Math.min(2 * maskBits, checks))))
                  .map(check -> Arrays.stream(check).map(source -> first + source).toArray());
            });
  }
}
