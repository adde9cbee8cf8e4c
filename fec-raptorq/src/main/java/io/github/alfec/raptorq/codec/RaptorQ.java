package io.github.alfec.raptorq.codec;

import static io.github.alfec.raptorq.codec.Tables.rand;

import io.github.alfec.core.xor.DenseRows;
import io.github.alfec.core.xor.Precode;
import io.github.alfec.core.xor.Row;

/**
 * The relations among the intermediate symbols of a block of K sources, and its encoding symbols.
 */
final class RaptorQ implements Precode {
  private final int k;
  private final Dimensions size;
  private final int p1;
  private final int[][] constraints;
  private final DenseRows hdpc;

  RaptorQ(int k) {
    this.k = k;
    size = Tables.dimensions(k);
    p1 = size.p1();
    constraints = new int[size.s() + size.kPrime() - k][];
    addLdpc();
    // The padding symbols of section 5.3.1 are known to be zero.
    for (int isi = k; isi < size.kPrime(); isi++) {
      Row row = new Row();
      enc(isi, row);
      constraints[size.s() + isi - k] = row.toArray();
    }
    hdpc = hdpc(size);
  }

  @Override
  public int firstInactive() {
    return size.w();
  }

  @Override
  public int[][] constraints() {
    return constraints;
  }

  @Override
  public DenseRows denseRows() {
    return hdpc;
  }

  /** The ISIs of repair symbols skip those of the padding; section 5.3.1. */
  @Override
  public void symbol(int esi, Row row) {
    enc(esi < k ? esi : esi + size.kPrime() - k, row);
  }

  /** The LDPC relations of section 5.3.3.3. */
  private void addLdpc() {
    int s = size.s();
    int b = size.w() - s;
    Row[] rows = new Row[s];
    for (int i = 0; i < s; i++) {
      rows[i] = new Row();
      rows[i].add(b + i);
      rows[i].add(size.w() + i % size.p());
      rows[i].add(size.w() + (i + 1) % size.p());
    }
    for (int i = 0; i < b; i++) {
      for (int step = 0; step < 3; step++) {
        rows[(i + step * (1 + i / s)) % s].add(i);
      }
    }
    for (int i = 0; i < s; i++) {
      constraints[i] = rows[i].toArray();
    }
  }

  /**
   * The HDPC relations of section 5.3.3.3. GAMMA is the running sum, and a column of MT names its
   * two rows. The last column has α^i in row i, and so takes H steps.
   */
  private static DenseRows hdpc(Dimensions size) {
    int h = size.h();
    int last = size.kPrime() + size.s() - 1;
    byte[] taps = new byte[2 * (last + h)];
    for (int j = 0; j < last; j++) {
      int first = rand(j + 1, 6, h);
      taps[2 * j] = (byte) first;
      taps[2 * j + 1] = (byte) ((first + rand(j + 1, 7, h - 1) + 1) % h);
    }
    for (int i = 0; i < h; i++) {
      taps[2 * (last + i)] = (byte) i;
      taps[2 * (last + i) + 1] = (byte) h;
    }
    return new DenseRows(h, size.l(), taps);
  }

  /** Enc[] of section 5.3.5.3, for Tuple[K', X] of section 5.3.5.4. */
  private void enc(int x, Row row) {
    int w = size.w();
    int p = size.p();
    int y = 10267 * (size.j() + 1) + x * ((53591 + size.j() * 997) | 1);
    int d = Math.min(Tables.degree(rand(y, 0, 1 << 20)), w - 2);
    int a = 1 + rand(y, 1, w - 1);
    int b = rand(y, 2, w);
    int d1 = d < 4 ? 2 + rand(x, 3, 2) : 2;
    int a1 = 1 + rand(x, 4, p1 - 1);
    int b1 = rand(x, 5, p1);
    for (int j = 0; j < d; j++, b = plus(b, a, w)) {
      row.add(b);
    }
    for (int j = 0; j < d1; b1 = plus(b1, a1, p1)) {
      if (b1 < p) {
        row.add(w + b1);
        j++;
      }
    }
  }

  /** Adds two numbers below a modulus. */
  private static int plus(int a, int b, int modulus) {
    int over = a + b - modulus;
    return over + ((over >> 31) & modulus);
  }
}
