package io.github.alfec.core.field;

import io.github.alfec.core.gf256.Gf256;
import java.util.Arrays;

/** A row of an {@link OnlineElimination}: the coefficients of a range of sources. It is reused. */
final class Equation {
  byte[] cells = new byte[0];
  long first;
  int length;

  /** Where its payload is. */
  int slot;

  /** Makes room for a range, whose cells are arbitrary; returns by how many bytes it grew. */
  int begin(long from, int count) {
    first = from;
    length = count;
    return reserve(count);
  }

  int at(long source) {
    return source >= first && source - first < length ? cells[(int) (source - first)] & 0xff : 0;
  }

  /** Returns the second source with a coefficient, or else the first. */
  long second() {
    int i = 1;
    while (i < length && cells[i] == 0) {
      i++;
    }
    return i < length ? first + i : first;
  }

  /** Adds a multiple of a row that starts no earlier; returns by how many bytes it grew. */
  int add(Equation other, int factor) {
    int offset = (int) (other.first - first);
    int grown = reserve(offset + other.length);
    if (offset + other.length > length) {
      Arrays.fill(cells, length, offset + other.length, (byte) 0);
      length = offset + other.length;
    }
    for (int i = 0; i < other.length; i++) {
      cells[offset + i] ^= (byte) Gf256.multiply(factor, other.cells[i] & 0xff);
    }
    return grown;
  }

  void scale(int factor) {
    for (int i = 0; i < length; i++) {
      cells[i] = (byte) Gf256.multiply(factor, cells[i] & 0xff);
    }
  }

  /** Drops the zeros at both ends. */
  void trim() {
    while (length > 0 && cells[length - 1] == 0) {
      length--;
    }
    int zeros = 0;
    while (zeros < length && cells[zeros] == 0) {
      zeros++;
    }
    first += zeros;
    length -= zeros;
    System.arraycopy(cells, zeros, cells, 0, length);
  }

  private int reserve(int count) {
    int had = cells.length;
    if (count > had) {
      cells = Arrays.copyOf(cells, count + count / 2 + 16);
    }
    return cells.length - had;
  }
}
