package io.github.alfec.core.xor;

import java.util.Arrays;

/**
 * The equations of one block of a {@link Precode}: its constraints, and then the symbols that are
 * added. It finds their rank, and which other symbols they determine, from ids alone.
 */
final class PrecodeSystem {
  /**
   * Bounds the work that a sender can cause by choosing its ids. With any other ids, the largest
   * block leaves under half as many equations to elimination.
   */
  private static final int MAX_DENSE = 2500;

  final Precode precode;
  final Peeler peeler;
  final Elimination elimination;
  final DenseElimination dense;

  private final Row row = new Row();
  private final Row chosen = new Row();
  private long[] nullVectors = new long[0];
  private int nullWord;

  PrecodeSystem(Precode precode) {
    this.precode = precode;
    int variables = precode.denseRows().variables;
    peeler = new Peeler(variables, variables);
    elimination = new Elimination(peeler, precode.firstInactive());
    dense = new DenseElimination(precode.denseRows(), peeler, elimination);
  }

  void reset() {
    peeler.reset();
    elimination.triangulation.reset();
  }

  /** Returns how many symbols have been added. */
  int symbols() {
    return Math.max(0, peeler.equationCount - precode.constraints().length);
  }

  void add(int id) {
    while (peeler.equationCount < precode.constraints().length) {
      row.clear();
      row.addAll(precode.constraints()[peeler.equationCount]);
      peeler.add(row, row.size);
    }
    peeler.add(rowOf(id), row.size);
  }

  /** Returns the variables of a symbol, until the next call. */
  Row rowOf(int id) {
    row.clear();
    precode.symbol(id, row);
    return row;
  }

  /** Eliminates, unless that would be too much work; the methods below need it to have. */
  boolean eliminate() {
    Triangulation order = elimination.triangulation;
    order.run();
    if (Math.min(order.dense.size, order.inactive.size) > MAX_DENSE) {
      return false;
    }
    elimination.reduce();
    dense.run();
    nullWord = Peeler.NONE;
    return true;
  }

  /** Returns how many more independent symbols the block needs. */
  int deficit() {
    return elimination.deficit() - dense.rank();
  }

  /** Tells whether {@link #keepDetermined} costs no more than reading the symbols' rows. */
  boolean testsCheaply() {
    return elimination.deficit() <= 64;
  }

  /**
   * Removes from a list of ids those whose symbols the equations do not determine. What the sparse
   * equations leave of a symbol is a sum of free columns, and must be a sum of the reduced dense
   * rows: of those whose pivots it has.
   */
  void keepDetermined(Row ids) {
    if (deficit() == 0) {
      return;
    }
    chosen.clear();
    Arrays.fill(chosen.reserve(ids.size), 0, ids.size, 0);
    int lastPivot = Peeler.NONE;
    for (int pivot : dense.pivots) {
      lastPivot = Math.max(lastPivot, pivot);
    }
    for (int word = 0; 64 * word <= lastPivot; word++) {
      for (int i = 0; i < ids.size; i++) {
        chosen.items[i] |= pivotsIn(word, freeColumns(ids.items[i], word));
      }
    }
    for (int word = 0; 64 * word < elimination.deficit() && ids.size > 0; word++) {
      int kept = 0;
      for (int i = 0; i < ids.size; i++) {
        if (dense.matches(chosen.items[i], word, freeColumns(ids.items[i], word))) {
          chosen.items[kept] = chosen.items[i];
          ids.items[kept++] = ids.items[i];
        }
      }
      ids.size = kept;
    }
  }

  private int pivotsIn(int word, long bits) {
    int rows = 0;
    for (int r = 0; r < dense.pivots.length; r++) {
      rows |= dense.pivots[r] >> 6 == word ? (int) ((bits >>> dense.pivots[r]) & 1) << r : 0;
    }
    return rows;
  }

  private long freeColumns(int id, int word) {
    if (nullWord != word) {
      nullVectors = elimination.nullVectors(word);
      nullWord = word;
    }
    rowOf(id);
    long bits = 0;
    for (int i = 0; i < row.size; i++) {
      bits ^= nullVectors[row.items[i]];
    }
    return bits;
  }
}
