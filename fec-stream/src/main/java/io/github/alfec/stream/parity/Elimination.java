package io.github.alfec.stream.parity;

import io.github.alfec.stream.receive.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds parity packets whose XOR leaves one missing packet alone, where no single one does. It
 * takes those that are linked to the packet through other missing ones, and eliminates over GF(2).
 */
final class Elimination {
  /** The most parity packets, and the most unknown packets, in one system. */
  private static final int MAX = 256;

  private static final int WORDS = MAX / Long.SIZE;

  private final Window window;
  private final PendingParities pending;
  private final List<Parity> parities = new ArrayList<>();
  private final List<Parity> found = new ArrayList<>();

  /** The target is first. */
  private long[] unknowns = new long[0];

  private int unknownCount;

  /** For each parity packet: a bit for each unknown in its row, then one for each packet summed. */
  private long[] rows = new long[0];

  private long visit;

  Elimination(Window window, PendingParities pending) {
    this.window = window;
    this.pending = pending;
  }

  /** Gathers the system around a packet, and returns about how many steps solving it takes. */
  long gather(long target) {
    visit++;
    parities.clear();
    unknownCount = 0;
    column(target);
    for (int next = 0; next < unknownCount && parities.size() < MAX; next++) {
      found.clear();
      pending.collect(unknowns[next], found);
      for (int i = 0; i < found.size() && parities.size() < MAX; i++) {
        if (found.get(i).visit != visit) {
          found.get(i).visit = visit;
          addRow(found.get(i));
        }
      }
    }
    return (long) parities.size() * unknownCount * 2 * WORDS;
  }

  /** Returns the last unknown of the gathered system. */
  long lastUnknown() {
    long last = unknowns[0];
    for (int i = 1; i < unknownCount; i++) {
      last = Math.max(last, unknowns[i]);
    }
    return last;
  }

  /** Returns the packets of the gathered system that isolate its target, or none. */
  List<Parity> isolate() {
    // The target's column goes last, so that a row which is left for it has no other unknown.
    int rank = 0;
    int pivot = -1;
    for (int column = unknownCount - 1; column >= 0; column--) {
      pivot = eliminate(column, rank);
      rank += pivot >= 0 ? 1 : 0;
    }
    found.clear();
    for (int i = 0; pivot >= 0 && i < parities.size(); i++) {
      if (get(pivot, MAX + i)) {
        found.add(parities.get(i));
      }
    }
    return found;
  }

  /**
   * Moves a row that has a column to a place, clears the column below it, and returns the place.
   */
  private int eliminate(int column, int place) {
    int row = place;
    while (row < parities.size() && !get(row, column)) {
      row++;
    }
    if (row == parities.size()) {
      return -1;
    }
    if (row > place) {
      add(place, row);
    }
    for (int below = place + 1; below < parities.size(); below++) {
      if (get(below, column)) {
        add(below, place);
      }
    }
    return place;
  }

  private void addRow(Parity parity) {
    int row = parities.size();
    if (rows.length < 2 * WORDS * (row + 1)) {
      rows = Arrays.copyOf(rows, 4 * WORDS * (row + 1));
    }
    Arrays.fill(rows, 2 * WORDS * row, 2 * WORDS * (row + 1), 0);
    for (int i = 0; i < parity.count; i++) {
      if (window.get(parity.member(i)) == null) {
        int column = column(parity.member(i));
        if (column < 0) {
          return;
        }
        set(row, column);
      }
    }
    set(row, MAX + row);
    parities.add(parity);
  }

  /** Returns the column of an unknown, which is added if it is new; or -1 if there are too many. */
  private int column(long sequence) {
    for (int i = 0; i < unknownCount; i++) {
      if (unknowns[i] == sequence) {
        return i;
      }
    }
    if (unknownCount == MAX) {
      return -1;
    }
    if (unknownCount == unknowns.length) {
      unknowns = Arrays.copyOf(unknowns, 2 * unknownCount + 8);
    }
    unknowns[unknownCount] = sequence;
    return unknownCount++;
  }

  private boolean get(int row, int bit) {
    return (rows[2 * WORDS * row + bit / Long.SIZE] >>> bit & 1) != 0;
  }

  private void set(int row, int bit) {
    rows[2 * WORDS * row + bit / Long.SIZE] |= 1L << bit;
  }

  private void add(int target, int source) {
    for (int i = 0; i < 2 * WORDS; i++) {
      rows[2 * WORDS * target + i] ^= rows[2 * WORDS * source + i];
    }
  }
}
