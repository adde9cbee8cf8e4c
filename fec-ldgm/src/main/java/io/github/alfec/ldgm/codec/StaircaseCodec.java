package io.github.alfec.ldgm.codec;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Spec;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.xor.Equations;
import io.github.alfec.core.xor.Row;
import io.github.alfec.core.xor.XorCode;
import io.github.alfec.provider.Shortening;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** {@code staircase}: LDPC-Staircase of RFC 5170, with the same symbols as OpenFEC. */
public final class StaircaseCodec implements Codec, Shortening {
  @Override
  public String name() {
    return "staircase";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Shape.K,
        Shape.N,
        new Parameter("n1", "5", "rows that each source is in; at most n-k"),
        new Parameter("seed", "1", "picks one of the random graphs; 1 to 2147483646"));
  }

  @Override
  public Cost cost(Spec spec) {
    Cost graph = LdgmCodec.graphCost(spec, "n1");
    // A source that is in most rows takes many draws to find another.
    long weight = LdgmCodec.weight(spec, "n1");
    return new Cost(graph.steps() * (2 + weight / 8), graph.bytes() + 48L * Shape.n(spec));
  }

  @Override
  public String shortened(int sources, int repair) {
    return new LdgmCodec().shortened(sources, repair);
  }

  @Override
  public Code create(Spec spec) {
    cost(spec);
    int k = Shape.k(spec);
    int n = Shape.n(spec);
    int n1 = LdgmCodec.weight(spec, "n1");
    int seed = spec.integer("seed", 1, Integer.MAX_VALUE - 1);
    ParkMiller random = new ParkMiller(seed);
    int[][] rows = spread(k, n - k, n1, random).rows();
    for (int i = 0; i < rows.length; i++) {
      rows[i] = withTwoSources(rows[i], k, random);
    }
    return new XorCode(
        new Shape("staircase:k=" + k + ",n=" + n + ",n1=" + n1 + ",seed=" + seed, k, n, true),
        new Stairs(k, rows));
  }

  /** Puts each source into n1 rows, drawn from a pool that holds each row equally often. */
  private static CheckMatrix spread(int k, int m, int n1, ParkMiller random) {
    int[] pool = IntStream.range(0, n1 * k).map(h -> h % m).toArray();
    int[] lastSource = new int[m];
    Arrays.fill(lastSource, -1);
    int[][] columns = new int[k][n1];
    for (int source = 0, t = 0; source < k; source++) {
      for (int j = 0; j < n1; j++) {
        int i = t;
        while (i < pool.length && lastSource[pool[i]] == source) {
          i++;
        }
        int row;
        if (i < pool.length) {
          do {
            i = t + random.draw(pool.length - t);
          } while (lastSource[pool[i]] == source);
          row = pool[i];
          pool[i] = pool[t++];
        } else {
          do {
            row = random.draw(m);
          } while (lastSource[row] == source);
        }
        lastSource[row] = source;
        columns[source][j] = row;
      }
    }
    return new CheckMatrix(m, columns);
  }

  private static int[] withTwoSources(int[] row, int k, ParkMiller random) {
    if (row.length > 1) {
      return row;
    }
    int first = row.length == 1 ? row[0] : random.draw(k);
    if (k == 1) {
      return new int[] {first};
    }
    int second;
    do {
      second = random.draw(k);
    } while (second == first);
    return new int[] {first, second};
  }

  /** Repair symbol i is an auxiliary variable: row i plus repair symbol i - 1. */
  private static final class Stairs implements Equations {
    private final int k;
    private final int[][] rows;

    Stairs(int k, int[][] rows) {
      this.k = k;
      this.rows = rows;
    }

    @Override
    public void symbol(int id, Row row) {
      row.add(id);
    }

    @Override
    public int auxiliaryCount() {
      return rows.length;
    }

    @Override
    public void auxiliary(int index, Row row) {
      if (index > 0) {
        row.add(k + index - 1);
      }
      row.addAll(rows[index]);
    }
  }

  /** The "minimal standard" generator that RFC 5170 prescribes. */
  private static final class ParkMiller {
    private long x;

    ParkMiller(int seed) {
      x = seed;
    }

    int draw(int bound) {
      x = 16807 * x % Integer.MAX_VALUE;
      return (int) ((double) x * bound / Integer.MAX_VALUE);
    }
  }
}
