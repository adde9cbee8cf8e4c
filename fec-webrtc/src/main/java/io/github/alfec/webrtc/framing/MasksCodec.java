package io.github.alfec.webrtc.framing;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Spec;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.xor.XorCode;
import io.github.alfec.provider.Shortening;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * {@code masks}: XOR checks for a small block, which also suit a receiver that only peels. Each
 * source in turn takes the one, two or three checks that it shares least with earlier sources,
 * above all with those just before it. So few losses leave a check with only one of them, and
 * bursts too.
 */
public final class MasksCodec implements Codec, Shortening {
  private static final int MAX_SOURCES = Scheme.FLEXFEC.maskBits;

  @Override
  public String name() {
    return "masks";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Shape.K, Shape.N);
  }

  @Override
  public Cost cost(Spec spec) {
    long k = spec.integer("k", 1, MAX_SOURCES);
    long checks = spec.integer("n", (int) k, 3 * MAX_SOURCES) - k;
    return new Cost(10 * k * (checks + 1) * (checks + k), 4096 + 8 * (checks + k) * checks);
  }

  @Override
  public String shortened(int sources, int repair) {
    return "masks:k=" + sources + ",n=" + (sources + repair);
  }

  @Override
  public Code create(Spec spec) {
    int k = spec.integer("k", 1, MAX_SOURCES);
    int n = spec.integer("n", k, 3 * MAX_SOURCES);
    return XorCode.systematic(new Shape("masks:k=" + k + ",n=" + n, k, n, true), checks(k, n - k));
  }

  /** Returns so many checks over k sources, each ascending. */
  static int[][] checks(int k, int count) {
    int[][] columns = new int[k][];
    int[] loads = new int[count];
    int[][] pairs = new int[count][count];
    for (int source = 0; source < k; source++) {
      columns[source] = column(source, weight(k, count, source), columns, loads, pairs);
      for (int a : columns[source]) {
        loads[a]++;
        for (int b : columns[source]) {
          pairs[a][b]++;
        }
      }
    }
    return IntStream.range(0, count)
        .mapToObj(
            check ->
                loads[check] == 0
                    ? new int[] {check % k}
                    : IntStream.range(0, k)
                        .filter(s -> Arrays.binarySearch(columns[s], check) >= 0)
                        .toArray())
        .toArray(int[][]::new);
  }

  /** Sources with the same checks cannot both be lost, so with few checks the weights vary. */
  private static int weight(int k, int count, int source) {
    if (count <= 2) {
      return Math.min(count, k > 1 && source % 3 != 2 ? 1 : 2);
    }
    if (count == 3) {
      return source % 6 < 3 ? 2 : 1;
    }
    int twos = count * (count - 1) / 2;
    if (count <= 5) {
      return source % (twos + count) < twos ? 2 : count == 4 ? 1 : 3;
    }
    return count < 10 ? (source % twos < twos * 2 / 3 ? 2 : 3) : 3 - source % 3 / 2;
  }

  private static int[] column(int source, int weight, int[][] columns, int[] loads, int[][] pairs) {
    int[] best = new int[0];
    long least = Long.MAX_VALUE;
    for (int first = 0; first < loads.length; first++) {
      int[] column = {first};
      while (column.length < weight) {
        column = extend(column, loads, pairs);
      }
      Arrays.sort(column);
      long cost = cost(column, loads, pairs);
      for (int earlier = 0; earlier < source; earlier++) {
        cost +=
            Arrays.equals(column, columns[earlier]) ? 100_000 + 100_000 / (source - earlier) : 0;
      }
      for (int check : column) {
        cost += source > 0 && Arrays.binarySearch(columns[source - 1], check) >= 0 ? 3 : 0;
      }
      best = cost < least ? column : best;
      least = Math.min(least, cost);
    }
    return best;
  }

  private static int[] extend(int[] column, int[] loads, int[][] pairs) {
    int[] longer = Arrays.copyOf(column, column.length + 1);
    int best = 0;
    long least = Long.MAX_VALUE;
    for (int check = 0; check < loads.length; check++) {
      longer[column.length] = check;
      long cost =
          check == column[0] || check == column[column.length - 1]
              ? Long.MAX_VALUE
              : cost(longer, loads, pairs);
      best = cost < least ? check : best;
      least = Math.min(least, cost);
    }
    longer[column.length] = best;
    return longer;
  }

  private static long cost(int[] column, int[] loads, int[][] pairs) {
    long cost = 0;
    for (int i = 0; i < column.length; i++) {
      cost += 4L * loads[column[i]];
      for (int j = 0; j < i; j++) {
        cost += 64L * pairs[column[i]][column[j]];
      }
    }
    return cost;
  }
}
