package io.github.alfec.core.gf256;

/**
 * What a kernel pays for the parts of an {@link XorProgram}, in additions of one register.
 *
 * @param entry for an entry of a table, or any other sum of two that is stored
 * @param doubling for one doubling
 * @param batchEntries the entries of a dense product that should be live at once
 */
public record XorCosts(double entry, double doubling, int batchEntries) {
  /** The most inputs that share a table. */
  static final int MAX_GROUP = 5;

  /** Returns the temporaries for the tables of some inputs, split evenly into groups. */
  static int entries(int inputs, int groups) {
    int size = inputs / groups;
    int larger = inputs % groups;
    return (groups + larger) * (1 << size) - groups - inputs;
  }

  /** Returns the cost of those tables, and of so many rows reading them. */
  double tables(int inputs, int groups, int rows) {
    double empty = (groups - inputs % groups / 2.0) / (1 << (inputs / groups));
    return entry * entries(inputs, groups) + 8 * rows * (groups - empty);
  }

  /** Returns what a row costs beyond its reads. */
  double row() {
    return 7 * doubling + entry;
  }
}
