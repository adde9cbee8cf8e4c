package io.github.alfec.stream.scenario;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Plain Gauss-Jordan over GF(256) on sparse rows, for oracles. GF(2) is part of that field. */
public final class LinearSystem {
  private final TreeMap<Long, TreeMap<Long, Integer>> rows = new TreeMap<>();

  /** Adds an equation in the unknowns, by their coefficients. */
  public void add(Map<Long, Integer> equation) {
    TreeMap<Long, Integer> row = new TreeMap<>(equation);
    row.values().removeIf(value -> value == 0);
    for (long column : Set.copyOf(row.keySet())) {
      if (rows.containsKey(column)) {
        subtract(row, rows.get(column), row.get(column));
      }
    }
    if (row.isEmpty()) {
      return;
    }
    int inverse = 1;
    while (multiply(row.firstEntry().getValue(), inverse) != 1) {
      inverse++;
    }
    TreeMap<Long, Integer> unit = new TreeMap<>();
    subtract(unit, row, inverse);
    rows.values().forEach(other -> subtract(other, unit, other.getOrDefault(unit.firstKey(), 0)));
    rows.put(unit.firstKey(), unit);
  }

  public Set<Long> determined() {
    return rows.keySet().stream()
        .filter(pivot -> rows.get(pivot).size() == 1)
        .collect(Collectors.toSet());
  }

  private static void subtract(Map<Long, Integer> row, Map<Long, Integer> other, int factor) {
    if (factor != 0) {
      other.forEach(
          (column, value) ->
              row.merge(column, multiply(value, factor), (a, b) -> a.equals(b) ? null : a ^ b));
    }
  }

  private static int multiply(int a, int b) {
    int product = 0;
    for (; b != 0; b >>= 1) {
      product ^= (b & 1) * a;
      a = (a << 1) ^ (a >> 7) * 0x11d;
    }
    return product;
  }
}
