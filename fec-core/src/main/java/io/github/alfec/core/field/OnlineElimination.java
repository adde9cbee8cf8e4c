package io.github.alfec.core.field;

import io.github.alfec.core.gf256.Gf256;
import io.github.alfec.core.kernel.SymbolStore;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Gauss-Jordan over GF(256), an equation at a time, on sources that are numbered without end. Each
 * row's pivot is its oldest source. So a source is solved the moment that it is determined, and
 * dropping the oldest rows loses nothing about newer sources.
 */
public final class OnlineElimination {
  /** The terms that one product takes, which bounds the symbols that are copied in for it. */
  private static final int BATCH = 64;

  private final SymbolStore store;

  /** By pivot. */
  private final List<Equation> rows = new ArrayList<>();

  private final List<Equation> spares = new ArrayList<>();
  private final Terms terms = new Terms();
  private byte[] factors = new byte[16];
  private int[] factorRows = new int[16];
  private long coefficientBytes;
  private int mostRows;

  /** The sources that the caller has. None of them is in a row, or it must be told by learn. */
  public interface Known {
    /** Tells whether it has one. */
    boolean has(long source);

    /** Returns its symbol, until the next call. */
    ByteBuffer get(long source);
  }

  /** Takes an empty store. */
  public OnlineElimination(SymbolStore store) {
    this.store = store;
  }

  /** Returns the number of rows. */
  public int size() {
    return rows.size();
  }

  /** Returns a row's oldest source. They ascend from row to row. */
  public long pivot(int row) {
    return rows.get(row).first;
  }

  /** Returns a row's second oldest source, which is no pivot; or its pivot, if it is solved. */
  public long firstFree(int row) {
    return rows.get(row).second();
  }

  /** Tells whether a row has only its pivot. */
  public boolean isSolved(int row) {
    return rows.get(row).length == 1;
  }

  /** Returns the first row whose pivot is not before a source; perhaps {@link #size}. */
  public int rowFrom(long source) {
    int low = 0;
    for (int high = rows.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (rows.get(middle).first < source) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Writes a solved row's source at a buffer's position, which advances. */
  public void read(int row, ByteBuffer out) {
    store.get(rows.get(row).slot, out);
  }

  /** Drops a row. */
  public void remove(int row) {
    Equation equation = rows.remove(row);
    store.release(equation.slot);
    spares.add(equation);
  }

  /** Drops all rows. */
  public void clear() {
    while (!rows.isEmpty()) {
      remove(rows.size() - 1);
    }
  }

  /** Returns about the most memory that it has taken. */
  public long bytes(int symbolSize) {
    return coefficientBytes + mostRows * (symbolSize * 9L / 8 + 160) + scratchBytes(symbolSize);
  }

  /** Returns the memory that it takes beside its rows. */
  public static long scratchBytes(int symbolSize) {
    return 16_384 + (BATCH + 16L) * (symbolSize + 64);
  }

  /**
   * Adds the equation that a symbol is the sum of so many sources from a first, each times its
   * coefficient.
   *
   * @return whether it raised the rank
   */
  public boolean add(long first, byte[] coefficients, int count, ByteBuffer symbol, Known known) {
    Equation fresh = spare();
    coefficientBytes += fresh.begin(first, count);
    for (int i = 0; i < count; i++) {
      fresh.cells[i] = coefficients[i] == 0 || known.has(first + i) ? 0 : coefficients[i];
    }
    int used = reduce(fresh);
    if (fresh.length == 0) {
      spares.add(fresh);
      return false;
    }
    int scale = Gf256.inverse(fresh.cells[0] & 0xff);
    fresh.scale(scale);
    terms.addCopy(symbol, scale);
    for (int i = 0; i < count; i++) {
      if (coefficients[i] != 0 && known.has(first + i)) {
        terms.addCopy(known.get(first + i), Gf256.multiply(scale, coefficients[i] & 0xff));
      }
    }
    insert(fresh, used, scale);
    return true;
  }

  /** Takes a source that has become known out of the rows; tells whether it was in any. */
  public boolean learn(long source, Known known) {
    boolean occurs = false;
    for (int r = 0; r < rows.size() && rows.get(r).first <= source && !occurs; r++) {
      occurs = rows.get(r).at(source) != 0;
    }
    if (!occurs) {
      return false;
    }
    Equation unit = spare();
    coefficientBytes += unit.begin(source, 1);
    unit.cells[0] = 1;
    int used = reduce(unit);
    if (unit.length == 0) {
      spares.add(unit);
    } else {
      int scale = Gf256.inverse(unit.cells[0] & 0xff);
      unit.scale(scale);
      terms.addCopy(known.get(source), scale);
      insert(unit, used, scale);
    }
    remove(rowFrom(source));
    return true;
  }

  private Equation spare() {
    return spares.isEmpty() ? new Equation() : spares.remove(spares.size() - 1);
  }

  /** Clears the pivots from an equation, and notes the rows that did it; returns their number. */
  private int reduce(Equation fresh) {
    if (factors.length < rows.size()) {
      factors = new byte[2 * rows.size()];
      factorRows = new int[factors.length];
    }
    int used = 0;
    long end = fresh.first + fresh.length;
    for (int r = rowFrom(fresh.first); r < rows.size() && rows.get(r).first < end; r++) {
      int factor = fresh.at(rows.get(r).first);
      if (factor != 0) {
        coefficientBytes += fresh.add(rows.get(r), factor);
        factors[used] = (byte) factor;
        factorRows[used++] = r;
      }
    }
    fresh.trim();
    return used;
  }

  /** Finishes a new row's payload, and clears its pivot from the older rows. */
  private void insert(Equation fresh, int used, int scale) {
    for (int i = 0; i < used; i++) {
      terms.add(rows.get(factorRows[i]).slot, Gf256.multiply(scale, factors[i] & 0xff), false);
    }
    fresh.slot = terms.sum();
    int place = rowFrom(fresh.first);
    for (int r = 0; r < place; r++) {
      Equation older = rows.get(r);
      int factor = older.at(fresh.first);
      if (factor != 0) {
        coefficientBytes += older.add(fresh, factor);
        older.trim();
        terms.add(older.slot, 1, true);
        terms.add(fresh.slot, factor, false);
        older.slot = terms.sum();
      }
    }
    rows.add(place, fresh);
    mostRows = Math.max(mostRows, rows.size());
  }

  /** A sum of multiples of symbols, computed a batch at a time. */
  private final class Terms {
    private final int[] slots = new int[BATCH];
    private final byte[] weights = new byte[BATCH];
    private final boolean[] owned = new boolean[BATCH];
    private final int[] result = new int[1];
    private int count;

    void addCopy(ByteBuffer symbol, int weight) {
      int slot = store.allocate();
      store.put(slot, symbol);
      add(slot, weight, true);
    }

    /** Adds a slot, which is freed afterwards if {@code own}. */
    void add(int slot, int weight, boolean own) {
      if (count == BATCH) {
        add(sum(), 1, true);
      }
      slots[count] = slot;
      weights[count] = (byte) weight;
      owned[count++] = own;
    }

    /** Returns the sum in a new slot, and starts over. */
    int sum() {
      result[0] = store.allocate();
      store.multiplier().multiply(weights, 1, count, slots, result);
      while (count > 0) {
        if (owned[--count]) {
          store.release(slots[count]);
        }
      }
      return result[0];
    }
  }
}
