package io.github.alfec.core.xor;

import io.github.alfec.Decoding;
import io.github.alfec.core.kernel.SymbolStore;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Decides, from ids alone, which symbols to keep and which sources they give. It peels at once and
 * eliminates only when the block might have full rank.
 */
final class GraphSolver {
  /** Symbols that a decoder holds beyond twice its variables. */
  private static final int SLACK = 32;

  final Peeler peeler;
  final @Nullable Payloads payloads;

  private final Equations equations;
  private final int k;
  private final boolean gaussian;
  private final boolean hasAuxiliaries;
  private final NullSpace nullSpace;
  private final IntSet pendingIds = new IntSet();
  private final Row row = new Row();
  private final Row definition = new Row();
  private @Nullable Elimination elimination;
  private boolean[] undetermined = new boolean[0];

  /** Variables whose definitions the peeler has. */
  private int defined;

  /** Whether nothing has been admitted since the last {@link #solve}. */
  private boolean solved;

  GraphSolver(XorCode code, Decoding decoding, @Nullable SymbolStore store) {
    equations = code.equations();
    k = code.sourceCount();
    gaussian =
        switch (decoding) {
          case GAUSSIAN -> true;
          case PEELING -> false;
        };
    hasAuxiliaries = equations.auxiliaryCount() > 0;
    peeler = new Peeler(k, k + equations.auxiliaryCount());
    nullSpace = new NullSpace(k + equations.auxiliaryCount());
    payloads = store == null ? null : new Payloads(peeler, store);
    defined = k;
  }

  void reset() {
    peeler.reset();
    nullSpace.close();
    pendingIds.clear();
    if (elimination != null) {
      elimination.triangulation.reset();
    }
    defined = k;
    if (payloads != null) {
      payloads.reset();
    }
  }

  boolean isComplete() {
    return peeler.isComplete();
  }

  BitSet knownSources() {
    BitSet sources = new BitSet(k);
    sources.set(0, k);
    for (int source = 0; !isComplete() && source < k; source++) {
      if (!peeler.isKnown(source)) {
        sources.clear(source);
      }
    }
    return sources;
  }

  /** Takes a symbol that has no payload. */
  void add(int id) {
    if (admit(id) != Peeler.NONE) {
      advance();
    }
  }

  /**
   * Adds a symbol's equation and returns its index, or {@link Peeler#NONE} if it is of no use. The
   * caller attaches the payload and then calls {@link #advance}.
   */
  int admit(int id) {
    if (isComplete()) {
      return Peeler.NONE;
    }
    row.clear();
    equations.symbol(id, row);
    int unknowns = peeler.countUnknowns(row);
    if (unknowns == 0 || (unknowns > 1 && (pendingIds.contains(id) || !hasRoom()))) {
      return Peeler.NONE;
    }
    if (unknowns > 1) {
      pendingIds.add(id);
    }
    if (hasAuxiliaries) {
      addVariables();
    }
    if (nullSpace.isOpen()) {
      nullSpace.restrict(row);
    }
    solved = false;
    return peeler.add(row, unknowns);
  }

  /** Bounds memory in a flood: a crowded decoder keeps only what raises the rank. */
  private boolean hasRoom() {
    if (peeler.start[peeler.equationCount] + (long) row.size > equations.edgeLimit()) {
      return false;
    }
    if (peeler.live + peeler.knownCount < 2 * peeler.variableCount + SLACK) {
      return true;
    }
    if (gaussian && !nullSpace.isOpen()) {
      nullSpace.open(eliminate());
    }
    return gaussian && nullSpace.raisesRank(row);
  }

  /** Brings in auxiliary variables only as far as symbols name them; later ones tell nothing. */
  private void addVariables() {
    for (int i = 0; i < row.size; i++) {
      while (peeler.variableCount <= row.items[i]) {
        if (nullSpace.isOpen()) {
          nullSpace.define(peeler.variableCount, definitionOf(peeler.variableCount));
        }
        peeler.addVariable();
      }
    }
  }

  private Row definitionOf(int variable) {
    definition.clear();
    equations.auxiliary(variable - k, definition);
    return definition;
  }

  /** Draws the consequences of the symbol just admitted. */
  void advance() {
    for (; defined < peeler.variableCount; defined++) {
      definitionOf(defined).add(defined);
      int unknowns = peeler.countUnknowns(definition);
      if (unknowns > 0) {
        int equation = peeler.add(definition, unknowns);
        if (payloads != null) {
          payloads.attachZero(equation);
        }
      }
    }
    dropExhausted();
    if (gaussian && mayHaveFullRank() && !isComplete()) {
      Elimination result = eliminate();
      if (result.deficit() == 0) {
        finish(result);
      } else {
        nullSpace.open(result);
      }
    }
  }

  private boolean mayHaveFullRank() {
    return peeler.uncovered == 0 && peeler.live >= peeler.unknownCount() && !nullSpace.isOpen();
  }

  private void finish(Elimination result) {
    if (payloads != null) {
      payloads.replay().solveInactive(result);
    }
    Triangulation order = result.triangulation;
    for (int i = 0; i < order.inactive.size; i++) {
      peeler.learn(order.inactive.items[i], Peeler.NONE);
    }
    for (int i = 0; i < order.pivots.size; i++) {
      peeler.learn(order.pivots.items[i], order.pivotEquations.items[i]);
      // In this order each is ready at once, which is cheaper than a search from each read.
      if (payloads != null && order.pivots.items[i] < k) {
        payloads.compute(order.pivots.items[i]);
      }
    }
  }

  /** Learns every variable that is zero throughout the null space. */
  void solve() {
    if (!gaussian || solved || isComplete() || peeler.live < 2) {
      return;
    }
    solved = true;
    Elimination result = eliminate();

    if (undetermined.length == 0) {
      undetermined = new boolean[peeler.knownAt.length];
    }
    Arrays.fill(undetermined, false);
    for (int word = 0; 64 * word < result.deficit(); word++) {
      long[] vectors = result.nullVectors(word);
      for (int v = 0; v < peeler.variableCount; v++) {
        undetermined[v] |= vectors[v] != 0;
      }
    }
    row.clear();
    for (int v = 0; v < peeler.variableCount; v++) {
      if (!undetermined[v] && !peeler.isKnown(v)) {
        row.add(v);
      }
    }
    if (payloads != null && row.size > 0) {
      payloads.replay().solveOnly(result, row);
    }
    for (int i = 0; i < row.size; i++) {
      peeler.learn(row.items[i], Peeler.NONE);
    }
    peeler.propagate();
    dropExhausted();
  }

  private Elimination eliminate() {
    if (elimination == null) {
      elimination = new Elimination(peeler, Integer.MAX_VALUE);
    }
    elimination.run();
    return elimination;
  }

  private void dropExhausted() {
    while (peeler.exhausted.size > 0) {
      int equation = peeler.exhausted.pop();
      if (payloads != null) {
        payloads.drop(equation);
      }
    }
  }
}
