package io.github.alfec.core.xor;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decides, from ids alone, which symbols of a {@link PrecodedCode} to keep, when to eliminate, and
 * which sources that gives. A block that loses nothing is never solved.
 */
final class PrecodedBlock {
  /** In place of an input: a source that is unknown, or is a sum of the solved variables. */
  static final int UNKNOWN = -1;

  static final int RECOVERED = -2;

  /** A sender could pick only the ids of the highest degree. Others stay far below this mean. */
  private static final int MAX_MEAN_DEGREE = 12;

  /** For each source: its place among the inputs. */
  final int[] inputOf;

  /** The sources in the order they became known, and those among them that were recovered. */
  final Row known = new Row();

  final Row recovered = new Row();

  private final Precode precode;
  private final int k;
  private final Row inputs = new Row();
  private final IntSet repairIds = new IntSet();
  private final Row candidates = new Row();
  private @Nullable PrecodeSystem system;
  private int repairCount;
  private long repairEdges;

  /** How many inputs there must be before the block can have full rank. */
  private int enough;

  /** Whether a symbol is first tested against the last elimination, which fell short. */
  private boolean testing;

  private int solvedAt;

  PrecodedBlock(Precode precode, int k) {
    this.precode = precode;
    this.k = k;
    inputOf = new int[k];
    reset();
  }

  void reset() {
    Arrays.fill(inputOf, UNKNOWN);
    known.clear();
    recovered.clear();
    inputs.clear();
    repairIds.clear();
    repairCount = 0;
    repairEdges = 0;
    enough = k;
    testing = false;
    solvedAt = 0;
    if (system != null) {
      system.reset();
    }
  }

  boolean isComplete() {
    return known.size == k;
  }

  PrecodeSystem system() {
    if (system == null) {
      system = new PrecodeSystem(precode);
    }
    return system;
  }

  /** Takes a symbol and returns its place among the inputs, or {@link #UNKNOWN} if of no use. */
  int admit(int id) {
    if (isComplete() || (id < k ? inputOf[id] != UNKNOWN : repairIds.contains(id))) {
      return UNKNOWN;
    }
    boolean dependent = testing && isDetermined(id);
    if (id < k) {
      inputOf[id] = inputs.size;
      known.add(id);
      enough += dependent ? 1 : 0;
    } else if (dependent || !makeRoom(id)) {
      return UNKNOWN;
    }
    inputs.add(id);
    return inputs.size - 1;
  }

  /** Solves if the block may have full rank; tells whether that recovered any source. */
  boolean advance() {
    return inputs.size >= enough && solve();
  }

  /** Learns every source that is determined; tells whether any is new. */
  boolean solve() {
    if (isComplete() || repairCount == 0 || solvedAt == inputs.size) {
      return false;
    }
    solvedAt = inputs.size;
    PrecodeSystem equations = system();
    for (int i = equations.symbols(); i < inputs.size; i++) {
      equations.add(inputs.items[i]);
    }
    if (!equations.eliminate()) {
      testing = false;
      enough = inputs.size + k / 16 + 1;
      return false;
    }
    enough = inputs.size + equations.deficit();
    testing = equations.testsCheaply();
    candidates.clear();
    for (int source = 0; source < k; source++) {
      if (inputOf[source] == UNKNOWN) {
        candidates.add(source);
      }
    }
    equations.keepDetermined(candidates);
    for (int i = 0; i < candidates.size; i++) {
      inputOf[candidates.items[i]] = RECOVERED;
      known.add(candidates.items[i]);
      recovered.add(candidates.items[i]);
    }
    return candidates.size > 0;
  }

  private boolean isDetermined(int id) {
    candidates.clear();
    candidates.add(id);
    system().keepDetermined(candidates);
    return candidates.size > 0;
  }

  /** Bounds memory in a flood of symbols that never give full rank. */
  private boolean makeRoom(int id) {
    candidates.clear();
    precode.symbol(id, candidates);
    if (inputs.size >= k + k / 8 + 64
        || repairEdges + candidates.size > 2048 + (long) MAX_MEAN_DEGREE * repairCount) {
      return false;
    }
    repairIds.add(id);
    repairCount++;
    repairEdges += candidates.size;
    return true;
  }
}
