package io.github.alfec.core.xor;

import io.github.alfec.core.kernel.SymbolStore;

/**
 * The symbol operations that solve a {@link PrecodeSystem}, to be replayed on any payloads. They
 * work on registers, which are consecutive slots: first the variables, then a few more.
 *
 * <p>A sum is written as its target, its input or {@link Peeler#NONE}, a count, and so many
 * registers. The inputs are the system's symbols, in the order they were added.
 */
final class Schedule {
  final DenseRows rows;

  /** The sums that come before the dense rows, and those after. */
  final Row forward = new Row();

  final Row backward = new Row();

  /** The variables that the forward sums leave as pivots; to the dense rows, others are zero. */
  final boolean[] isPivot;

  /** The product that gives the free variables. */
  final Row factors = new Row();

  final Row products = new Row();
  byte[] matrix = new byte[0];

  /** Where a replay finds the payloads. */
  interface Inputs {
    /** Returns the slot that holds an input, which it may first put in a spare one. */
    int slotOf(int input, int spare);

    /** Hears that an input will be asked for soon. */
    default void expect(int input) {}
  }

  Schedule(DenseRows rows) {
    this.rows = rows;
    isPivot = new boolean[rows.variables];
  }

  /** Returns the registers: the variables, the dense rows and one for none, their sum, and zero. */
  static int registers(DenseRows rows) {
    return rows.variables + rows.count + 3;
  }

  /** Replays schedules on one store. */
  static final class Player {
    private static final int LOOK_AHEAD = 32;

    private final SymbolStore store;
    private final Inputs inputs;
    private final Row terms = new Row();
    private final Row outputs = new Row();

    Player(SymbolStore store, Inputs inputs) {
      this.store = store;
      this.inputs = inputs;
    }

    /** Leaves each variable in the slot {@code base} plus its number. */
    void play(Schedule schedule, int base) {
      sums(schedule.forward, base);
      denseRows(schedule, base);
      store
          .multiplier()
          .multiply(
              schedule.matrix,
              schedule.products.size,
              schedule.factors.size,
              slots(schedule.factors, base, terms),
              slots(schedule.products, base, outputs));
      sums(schedule.backward, base);
    }

    /** Overwrites a spare register with a sum of variables, and returns its slot. */
    int sum(Row variables, DenseRows rows, int base) {
      store.sum(base + rows.variables, slots(variables, base, terms), variables.size);
      return base + rows.variables;
    }

    private void sums(Row sums, int base) {
      int[] code = sums.items;
      for (int at = 0, announced = 0; at < sums.size; ) {
        if (at == announced) {
          announced = announce(sums, at);
        }
        int target = base + code[at++];
        int input = code[at++];
        int end = at + 1 + code[at++];
        terms.clear();
        int[] slots = terms.reserve(end - at + 1);
        int count = 0;
        if (input != Peeler.NONE) {
          slots[count++] = inputs.slotOf(input, target);
        }
        while (at < end) {
          slots[count++] = base + code[at++];
        }
        store.sum(target, slots, count);
      }
    }

    /** Announces the inputs of the next few sums, and returns where those end. */
    private int announce(Row sums, int from) {
      int at = from;
      for (int i = 0; i < LOOK_AHEAD && at < sums.size; i++, at += 3 + sums.items[at + 2]) {
        if (sums.items[at + 1] != Peeler.NONE) {
          inputs.expect(sums.items[at + 1]);
        }
      }
      return at;
    }

    private void denseRows(Schedule schedule, int base) {
      DenseRows rows = schedule.rows;
      int first = base + rows.variables;
      int zero = base + registers(rows) - 1;
      for (int slot = first; slot <= zero; slot++) {
        store.sum(slot, terms.items, 0);
      }
      for (int step = 0; step < rows.taps.length / 2; step++) {
        store.doubleAndSpread(
            zero - 1,
            step < rows.summed() && schedule.isPivot[step] ? base + step : zero,
            first + rows.taps[2 * step],
            first + rows.taps[2 * step + 1]);
      }
    }

    private static int[] slots(Row registers, int base, Row into) {
      into.clear();
      int[] slots = into.reserve(registers.size);
      for (int i = 0; i < registers.size; i++) {
        slots[i] = base + registers.items[i];
      }
      return slots;
    }
  }
}
