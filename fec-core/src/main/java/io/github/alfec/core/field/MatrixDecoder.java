package io.github.alfec.core.field;

import io.github.alfec.Decoder;
import io.github.alfec.Outcome;
import io.github.alfec.core.code.Checks;
import io.github.alfec.core.gf256.ReedSolomon;
import io.github.alfec.core.kernel.SymbolStore;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Solves a part once it has as many symbols as sources, and only for the missing ones: it takes the
 * known sources out of the repair symbols and multiplies what is left by a small inverse.
 */
final class MatrixDecoder implements Decoder {
  private static final int NO_SLOT = -1;

  /** In place of a slot: the symbol came, and has nothing more to tell. */
  private static final int SPENT = -2;

  private final MatrixCode code;
  private final int symbolSize;
  private final SymbolStore store;
  private final GaussJordan system = new GaussJordan();
  private final Syndromes syndromes;
  private final int[] sourceSlot;

  /** The slot of each computed symbol that is held, by id less the plain ones. */
  private final int[] heldSlot;

  /** For each part: the symbols accepted, and the sources known. */
  private final int[] symbols;

  private final int[] sources;
  private final int[] known;
  private int knownCount;
  private int polled;

  private final int[] rows;
  private final int[] missing;
  private final int[] inputs;
  private final int[] independent;
  private final int[] held;
  private final int[] solvedColumns;
  private final int[] outputs;
  private final byte[] matrix;

  MatrixDecoder(MatrixCode code, int symbolSize, SymbolStore store) {
    this.code = code;
    this.symbolSize = symbolSize;
    this.store = store;
    sourceSlot = new int[code.sourceCount()];
    heldSlot = new int[code.symbolCount() - code.plainCount];
    symbols = new int[code.parts.size()];
    sources = new int[code.parts.size()];
    known = new int[code.sourceCount()];
    rows = new int[code.maxRows];
    missing = new int[code.maxColumns];
    int maxRank = Math.min(code.maxRows, code.maxColumns);
    inputs = new int[maxRank];
    independent = new int[maxRank];
    held = new int[maxRank];
    solvedColumns = new int[maxRank];
    outputs = new int[maxRank];
    matrix = new byte[maxRank * maxRank];
    syndromes = new Syndromes(code, store, symbolSize);
    reset();
  }

  @Override
  public void reset() {
    store.releaseAll();
    Arrays.fill(sourceSlot, NO_SLOT);
    Arrays.fill(heldSlot, NO_SLOT);
    Arrays.fill(symbols, 0);
    Arrays.fill(sources, 0);
    knownCount = 0;
    polled = 0;
  }

  @Override
  public Outcome accept(int id, ByteBuffer symbol) {
    if (id < 0 || id >= code.symbolCount() || symbol.remaining() != symbolSize) {
      return Outcome.INVALID;
    }
    int p = code.partOf[id];
    boolean plain = id < code.plainCount;
    if (plain
        ? sourceSlot[id] != NO_SLOT
        : heldSlot[id - code.plainCount] != NO_SLOT || isSolved(p)) {
      return Outcome.REDUNDANT;
    }
    int slot = store.allocate();
    store.put(slot, symbol);
    if (plain) {
      learn(id, slot);
    } else {
      heldSlot[id - code.plainCount] = slot;
    }
    if (p != MatrixCode.NO_PART) {
      sources[p] += plain ? 1 : 0;
      if (++symbols[p] >= code.parts.get(p).sources.length && !isSolved(p)) {
        solve(p);
      }
    }
    return Outcome.ACCEPTED;
  }

  private boolean isSolved(int p) {
    return sources[p] == code.parts.get(p).sources.length;
  }

  private void learn(int source, int slot) {
    sourceSlot[source] = slot;
    known[knownCount++] = source;
  }

  @Override
  public void solve() {
    for (int p = 0; p < symbols.length; p++) {
      if (!code.parts.get(p).isMds() && !isSolved(p)) {
        solve(p);
      }
    }
  }

  private void solve(int p) {
    SubCode part = code.parts.get(p);
    int rowCount = 0;
    for (int r = 0; r < part.ids.length; r++) {
      if (heldSlot[part.ids[r] - code.plainCount] >= 0) {
        rows[rowCount++] = r;
      }
    }
    int missingCount = 0;
    for (int c = 0; c < part.sources.length; c++) {
      if (sourceSlot[part.sources[c]] == NO_SLOT) {
        missing[missingCount++] = c;
      }
    }
    int rank = missingCount;
    int solved = missingCount;
    ReedSolomon mds = part.matrix.code;
    if (mds != null) {
      mds.invert(rows, missing, rank, held, matrix);
      System.arraycopy(rows, 0, independent, 0, rank);
      System.arraycopy(missing, 0, solvedColumns, 0, rank);
    } else {
      solved = eliminate(part, rowCount, missingCount);
      rank = system.rank();
    }
    for (int r = 0; r < rank; r++) {
      held[r] = heldSlot[part.ids[independent[r]] - code.plainCount];
    }
    syndromes.compute(part, independent, held, rank, sourceSlot, inputs);
    sources[p] += solved;
    dropSpentRows(part, rowCount, isSolved(p) ? 0 : rank);
    for (int i = 0; i < solved; i++) {
      outputs[i] = store.allocate();
      learn(part.sources[solvedColumns[i]], outputs[i]);
    }
    store.multiplier().multiply(matrix, solved, rank, inputs, outputs);
    for (int r = 0; r < rank; r++) {
      store.release(inputs[r]);
    }
  }

  /** Finds the independent rows, and the weights of those in each source that they determine. */
  private int eliminate(SubCode part, int rowCount, int missingCount) {
    system.run(part, rows, rowCount, missing, missingCount);
    int solved = 0;
    for (int r = 0; r < system.rank(); r++) {
      independent[r] = rows[system.input(r)];
      if (system.solves(r)) {
        system.combination(r, matrix, solved * system.rank());
        solvedColumns[solved++] = missing[system.column(r)];
      }
    }
    return solved;
  }

  /** Frees the held symbols, except for the first {@code keep} independent ones. */
  private void dropSpentRows(SubCode part, int rowCount, int keep) {
    for (int i = 0, r = 0; i < rowCount; i++) {
      if (r < keep && independent[r] == rows[i]) {
        r++;
      } else {
        int spent = part.ids[rows[i]] - code.plainCount;
        store.release(heldSlot[spent]);
        heldSlot[spent] = SPENT;
      }
    }
  }

  @Override
  public boolean isComplete() {
    return knownCount == known.length;
  }

  @Override
  public int poll() {
    return polled < knownCount ? known[polled++] : -1;
  }

  @Override
  public boolean has(int source) {
    Checks.index("source", source, known.length);
    return sourceSlot[source] != NO_SLOT;
  }

  @Override
  public void read(int source, ByteBuffer out) {
    Checks.readable(this, source, out, symbolSize);
    store.get(sourceSlot[source], out);
  }
}
