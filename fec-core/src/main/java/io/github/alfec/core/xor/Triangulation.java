package io.github.alfec.core.xor;

/**
 * Inactivation: peels on where the {@link Peeler} is stuck, by setting a few unknowns aside as if
 * they were known. Afterwards each unknown is either inactive or a pivot, which its equation gives
 * in terms of earlier pivots and inactive ones. The dense equations are those left over.
 */
final class Triangulation {
  private static final int USED = -1;
  private static final int IGNORED = 3;
  private static final int MAX_LATE = 64;

  final Row pivots = new Row();
  final Row pivotEquations = new Row();
  final Row inactive = new Row();
  final Row dense = new Row();

  private final Peeler peeler;
  private final int firstInactive;
  private final boolean[] resolved;

  /** Four stacks: the equations that came down to 0, 1 and 2 unknowns, and one that stays empty. */
  private int[] lists = new int[0];

  private final int[] ends = new int[IGNORED + 1];
  private int[] unknowns = new int[0];
  private int[] unknownXor = new int[0];
  private int lightest;
  private int knownAtRun = -1;
  private int variablesAtRun;
  private int equationsAtRun;
  private int equationsSeen;

  /** The variables from {@code firstInactive} on are set aside from the start. */
  Triangulation(Peeler peeler, int firstInactive) {
    this.firstInactive = firstInactive;
    this.peeler = peeler;
    resolved = new boolean[peeler.knownAt.length];
  }

  /** Forgets the last run, because the block has changed. */
  void reset() {
    knownAtRun = -1;
  }

  void run() {
    if (!extend()) {
      triangulate();
    }
    equationsSeen = peeler.equationCount;
  }

  /** While the unknowns are the same, a few more equations can simply join the dense ones. */
  private boolean extend() {
    if (knownAtRun != peeler.knownCount
        || variablesAtRun != peeler.variableCount
        || peeler.equationCount - equationsAtRun > MAX_LATE) {
      return false;
    }
    for (int e = equationsSeen; e < peeler.equationCount; e++) {
      dense.add(e);
    }
    return true;
  }

  private void triangulate() {
    knownAtRun = peeler.knownCount;
    variablesAtRun = peeler.variableCount;
    equationsAtRun = peeler.equationCount;
    start();
    for (int v = firstInactive; v < peeler.variableCount; v++) {
      inactive.add(v);
      resolve(v);
    }
    while (true) {
      while (ends[1] > unknowns.length) {
        int e = lists[--ends[1]];
        if (unknowns[e] == 1) {
          unknowns[e] = USED;
          pivots.add(unknownXor[e]);
          pivotEquations.add(e);
          resolve(unknownXor[e]);
        }
      }
      int e = lightestEquation();
      if (e == Peeler.NONE) {
        break;
      }
      int v = busiestUnknown(e);
      inactive.add(v);
      resolve(v);
    }
    for (int i = 0; i < ends[0]; i++) {
      dense.add(lists[i]);
    }
    for (int v = 0; v < peeler.variableCount; v++) {
      if (!resolved[v]) {
        inactive.add(v);
      }
    }
  }

  /** Given 64 assignments of the inactive variables, and zero for known ones, sets the pivots. */
  void substitute(long[] bits) {
    for (int i = 0; i < pivots.size; i++) {
      bits[pivots.items[i]] = 0;
      bits[pivots.items[i]] = evaluate(pivotEquations.items[i], bits);
    }
  }

  /** Returns the XOR of an equation's variables under 64 assignments. */
  long evaluate(int e, long[] bits) {
    int[] variables = peeler.edgeVariable;
    long sum = 0;
    for (int edge = peeler.start[e], end = peeler.openEnd[e]; edge < end; edge++) {
      sum ^= bits[variables[edge]];
    }
    return sum;
  }

  private void start() {
    int count = peeler.equationCount;
    if (unknowns.length < count) {
      unknowns = new int[peeler.unknowns.length];
      unknownXor = new int[unknowns.length];
      lists = new int[IGNORED * unknowns.length + 1];
    }
    System.arraycopy(peeler.unknowns, 0, unknowns, 0, count);
    System.arraycopy(peeler.unknownXor, 0, unknownXor, 0, count);
    for (int v = 0; v < peeler.variableCount; v++) {
      resolved[v] = peeler.isKnown(v);
    }
    pivots.clear();
    pivotEquations.clear();
    inactive.clear();
    dense.clear();
    for (int list = 0; list <= IGNORED; list++) {
      ends[list] = list * unknowns.length;
    }
    lightest = Peeler.NONE;
    for (int e = 0; e < count; e++) {
      if (unknowns[e] == 2) {
        lists[ends[2]++] = e;
      }
    }
  }

  private void resolve(int v) {
    resolved[v] = true;
    int[] counts = unknowns;
    int[] xors = unknownXor;
    int[] next = peeler.nextEdge;
    int[] equations = peeler.edgeEquation;
    for (int edge = peeler.firstEdge[v]; edge != Peeler.NONE; edge = next[edge]) {
      int e = equations[edge];
      xors[e] ^= v;
      int left = --counts[e];
      // Written always and kept only at 2, 1 or 0, since a branch here is mispredicted too often.
      int list = Math.min(left & Integer.MAX_VALUE, IGNORED);
      lists[ends[list]] = e;
      ends[list] += (list - IGNORED) >>> 31;
    }
  }

  private int lightestEquation() {
    while (ends[2] > 2 * unknowns.length) {
      int e = lists[--ends[2]];
      if (unknowns[e] == 2) {
        return e;
      }
    }
    if (lightest == Peeler.NONE || unknowns[lightest] < 2) {
      lightest = Peeler.NONE;
      int fewest = Integer.MAX_VALUE;
      for (int e = 0; e < peeler.equationCount && fewest > 3; e++) {
        if (unknowns[e] >= 2 && unknowns[e] < fewest) {
          fewest = unknowns[e];
          lightest = e;
        }
      }
    }
    return lightest;
  }

  private int busiestUnknown(int e) {
    int best = Peeler.NONE;
    for (int edge = peeler.start[e]; edge < peeler.openEnd[e]; edge++) {
      int v = peeler.edgeVariable[edge];
      if (!resolved[v] && (best == Peeler.NONE || peeler.edgeCount[v] > peeler.edgeCount[best])) {
        best = v;
      }
    }
    return best;
  }
}
