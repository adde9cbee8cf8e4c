package io.github.alfec.core.gf256;

import java.util.Arrays;

/** Writes the steps that multiply by {@link BitPlanes}: tables of combinations, and then rows. */
public final class TableMethod {
  private final XorProgram program;
  private final XorCosts costs;

  /** For each table, the register of each combination. */
  private int[] entries = new int[64];

  private int entryCount;

  /** The terms of the current row: a table, and what each bit takes from it. */
  private int[] tables = new int[16];

  private long[] choices = new long[16];
  private int terms;

  private final int[] group = new int[XorCosts.MAX_GROUP];

  /** Writes into a program. */
  public TableMethod(XorProgram program, XorCosts costs) {
    this.program = program;
    this.costs = costs;
  }

  /** Returns the cost of {@link #plan}. */
  public double cost(int rows, int columns) {
    return columns == 0 ? rows : cost(rows, columns, groups(rows, columns));
  }

  /** Replaces the program by the product with the rows of a matrix from {@code top} on. */
  public void plan(byte[] cells, int top, int rows, int columns) {
    program.begin(columns, rows);
    int groups = columns == 0 ? 0 : groups(rows, columns);
    int batches = columns == 0 ? 1 : batches(columns, groups);
    int size = columns / Math.max(1, groups);
    int larger = columns - size * groups;
    for (int batch = 0, column = 0; batch < batches; batch++) {
      int from = groups * batch / batches;
      int to = groups * (batch + 1) / batches;
      program.releaseTemporaries();
      entryCount = 0;
      int first = column;
      for (int g = from; g < to; g++) {
        int count = g < larger ? size + 1 : size;
        for (int i = 0; i < count; i++) {
          group[i] = column++;
        }
        table(group, count);
      }
      for (int r = 0; r < rows; r++) {
        for (int g = from, at = (top + r) * columns + first, table = 0; g < to; g++) {
          int count = g < larger ? size + 1 : size;
          term(table, BitPlanes.combinations(cells, at, count, at + count));
          at += count;
          table += 1 << count;
        }
        endRow(program.output(r), batch > 0);
      }
    }
  }

  private int groups(int rows, int columns) {
    int best = columns;
    for (int size = 2; size <= XorCosts.MAX_GROUP; size++) {
      int groups = (columns + size - 1) / size;
      best = cost(rows, columns, groups) < cost(rows, columns, best) ? groups : best;
    }
    return best;
  }

  private int batches(int columns, int groups) {
    return 1 + Math.max(0, XorCosts.entries(columns, groups) - 1) / costs.batchEntries();
  }

  private double cost(int rows, int columns, int groups) {
    return costs.tables(columns, groups, rows) + batches(columns, groups) * rows * costs.row();
  }

  /** Computes all sums of some registers, each from the last by a Gray code; returns the table. */
  int table(int[] registers, int count) {
    int table = entryCount;
    entryCount += 1 << count;
    if (entryCount > entries.length) {
      entries = Arrays.copyOf(entries, 2 * entryCount);
    }
    entries[table] = program.zero();
    for (int i = 0; i < count; i++) {
      entries[table + (1 << i)] = registers[i];
    }
    // The code ends at a single register, which needs no sum.
    for (int step = 1, last = (1 << count) - 2; step <= last; step++) {
      program.add(registers[Integer.numberOfTrailingZeros(step)]);
      int combination = step ^ step >> 1;
      if (Integer.bitCount(combination) > 1) {
        entries[table + combination] = program.temporary();
        if (step == last) {
          program.store(entries[table + combination]);
        } else {
          program.storeAndKeep(entries[table + combination]);
        }
      }
    }
    return table;
  }

  /** Adds a table to the current row, with the combination for bit b in byte b. */
  void term(int table, long combinations) {
    if (terms == tables.length) {
      tables = Arrays.copyOf(tables, 2 * terms);
      choices = Arrays.copyOf(choices, 2 * terms);
    }
    tables[terms] = table;
    choices[terms++] = combinations;
  }

  /** Stores a multiple of one register in another, or in itself. */
  void scale(int source, int factor, int target) {
    group[0] = source;
    term(table(group, 1), BitPlanes.spread((byte) factor));
    endRow(target, false);
  }

  /** Sums the current row by Horner's rule, into a register or on top of it. */
  void endRow(int target, boolean onTop) {
    program.reserve(8 * terms + 1);
    int start = program.length;
    for (int shift = 56; shift >= 0; shift -= 8) {
      int before = program.length;
      if (before > start) {
        program.twice();
      }
      addPlane(shift);
      if (program.length == before && (before > start || shift == 0)) {
        program.add(program.zero());
      }
    }
    if (onTop) {
      program.add(target);
    }
    program.store(target);
    terms = 0;
  }

  private void addPlane(int shift) {
    int[] steps = program.steps;
    int length = program.length;
    for (int t = 0; t < terms; t++) {
      int combination = (int) (choices[t] >>> shift) & 0xff;
      steps[length] = entries[tables[t] + combination] << XorProgram.SOURCE_SHIFT;
      length += -combination >>> 31;
    }
    program.length = length;
  }
}
