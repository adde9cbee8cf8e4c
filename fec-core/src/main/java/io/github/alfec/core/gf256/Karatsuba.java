package io.github.alfec.core.gf256;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * Plans a product over {@link Runs} with 3^m multiplications where two runs of 2^m meet, not 4^m,
 * and otherwise XOR alone.
 *
 * <p>There the product is a convolution: out[u] = Σ h[u XOR v] · in[v]. Read an index as a set of
 * bits, and let X[S] be the sum of x[u] over all u that contain S. In characteristic 2 that
 * transform is its own inverse, and OUT[S] = Σ H[S - T] · IN[T] over the subsets T of S alone.
 */
final class Karatsuba {
  private final Runs runs;
  private final XorCosts costs;
  private final int size;

  /** For each run of outputs: what its indexes are XORed with, and the OUT[S] that it needs. */
  private final int[] flips;

  private final boolean[][] needed;

  /** For each T: the rows that read IN[T], and the groups that its runs are split into. */
  private final int[] uses;

  private final int[] groups;

  Karatsuba(Runs runs, XorCosts costs, int maxTemporaries) {
    this.runs = runs;
    this.costs = costs;
    size = runs.size;
    flips = new int[runs.outputRuns()];
    needed = new boolean[flips.length][size];
    uses = new int[size];
    groups = new int[size];
    for (int o = 0; o < flips.length; o++) {
      // High indexes have few supersets, so a run that is cut short is turned around.
      flips[o] = base(o) >= runs.k ? size - 1 : 0;
      for (int s = 0; s < size; s++) {
        needed[o][s] |= isOutput(o, s);
        for (int bit = 1; bit < size && needed[o][s]; bit <<= 1) {
          needed[o][s | bit] = true;
        }
        uses[s] += needed[o][s] ? 1 : 0;
      }
    }
    sumSupersets(uses, Integer::sum);
    int largest = XorCosts.MAX_GROUP;
    do {
      chooseGroups(largest--);
    } while (largest > 0 && temporaries() > maxTemporaries);
  }

  int temporaries() {
    return runs.k
        + uses[0]
        + IntStream.range(0, size).map(t -> XorCosts.entries(sources(t), groups[t])).sum();
  }

  double cost() {
    int levels = Integer.numberOfTrailingZeros(size);
    return IntStream.range(0, size)
            .mapToDouble(t -> costs.tables(sources(t), groups[t], uses[t]))
            .sum()
        + uses[0] * costs.row()
        + runs.scaledCount() * (8 + costs.row())
        + (runs.k + uses[0]) * levels * (0.4 + 0.35 * costs.entry());
  }

  XorProgram plan() {
    XorProgram program = new XorProgram();
    TableMethod method = new TableMethod(program, costs);
    program.begin(runs.k, runs.end - runs.k);
    int[][] in = new int[runs.sourceRuns()][size];
    boolean[] all = new boolean[size];
    Arrays.fill(all, true);
    for (int c = 0; c < in.length; c++) {
      for (int v = 0, id = c * size; v < size; v++, id++) {
        in[c][v] = id < runs.k ? id : program.zero();
        if (id < runs.k && runs.ownScale(id) != 1) {
          in[c][v] = program.temporary();
          method.scale(id, runs.ownScale(id), in[c][v]);
        }
      }
      SupersetSums.plan(program, in[c], all);
    }
    int[][] tables = new int[size][];
    for (int t = 0; t < size; t++) {
      tables[t] = planTables(method, in, t);
    }
    for (int o = 0; o < flips.length; o++) {
      planOutputs(program, method, tables, o);
    }
    return program;
  }

  private int[] planTables(TableMethod method, int[][] in, int t) {
    int[] tables = new int[groups[t]];
    for (int g = 0; g < tables.length; g++) {
      int[] registers = IntStream.range(first(t, g), first(t, g + 1)).map(c -> in[c][t]).toArray();
      tables[g] = method.table(registers, registers.length);
    }
    return tables;
  }

  private void planOutputs(XorProgram program, TableMethod method, int[][] tables, int o) {
    int[][] weights = new int[runs.sourceRuns()][];
    Arrays.setAll(weights, c -> weights(o, c));
    int[] out = new int[size];
    for (int s = 0; s < size; s++) {
      if (needed[o][s]) {
        out[s] = isOutput(o, s) ? program.output(id(o, s) - runs.k) : program.temporary();
        addTerms(method, tables, weights, s);
        method.endRow(out[s], false);
      }
    }
    SupersetSums.plan(program, out, needed[o]);
    for (int s = 0; s < size; s++) {
      if (isOutput(o, s) && runs.ownScale(id(o, s)) != 1) {
        method.scale(out[s], runs.ownScale(id(o, s)), out[s]);
      }
    }
  }

  private void addTerms(TableMethod method, int[][] tables, int[][] weights, int s) {
    for (int t = 0; t <= s; t++) {
      for (int g = 0; (t & ~s) == 0 && g < groups[t]; g++) {
        long combinations = 0;
        for (int c = first(t, g + 1) - 1; c >= first(t, g); c--) {
          combinations = combinations << 1 | BitPlanes.spread((byte) weights[c][s ^ t]);
        }
        method.term(tables[t][g], combinations);
      }
    }
  }

  /** Returns H. Where a run meets itself, h has no value at one place, which nothing needs. */
  private int[] weights(int o, int c) {
    int scale = runs.commonScale(base(o), c * size);
    int[] h = new int[size];
    for (int d = 0; d < size; d++) {
      int distance = id(o, d) ^ c * size;
      h[d] = distance == 0 ? 0 : Gf256.divide(scale, distance);
    }
    sumSupersets(h, (a, b) -> a ^ b);
    return h;
  }

  private void sumSupersets(int[] values, IntBinaryOperator plus) {
    for (int bit = 1; bit < size; bit <<= 1) {
      for (int s = bit; s < size; s = (s + 1) | bit) {
        values[s ^ bit] = plus.applyAsInt(values[s ^ bit], values[s]);
      }
    }
  }

  private void chooseGroups(int largest) {
    for (int t = 0; t < size; t++) {
      int sources = sources(t);
      groups[t] = Math.max(1, sources);
      for (int width = 2; width <= largest && sources > 0; width++) {
        int count = (sources + width - 1) / width;
        if (costs.tables(sources, count, uses[t]) < costs.tables(sources, groups[t], uses[t])) {
          groups[t] = count;
        }
      }
    }
  }

  /** Returns the runs in which IN[T] is not zero. */
  private int sources(int t) {
    return (runs.k - t + size - 1) / size;
  }

  /** Returns the first run of a group. */
  private int first(int t, int group) {
    return sources(t) * group / groups[t];
  }

  private int base(int o) {
    return runs.outputBase() + o * size;
  }

  private int id(int o, int index) {
    return base(o) + (index ^ flips[o]);
  }

  private boolean isOutput(int o, int index) {
    return id(o, index) >= runs.k && id(o, index) < runs.end;
  }
}
