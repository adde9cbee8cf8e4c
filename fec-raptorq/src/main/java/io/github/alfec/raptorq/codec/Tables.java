package io.github.alfec.raptorq.codec;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The RFC's tables, which lie beside this class, and the generators that only look them up. */
final class Tables {
  /** V0 to V3 of section 5.5. */
  private static final int[][] V = Arrays.copyOfRange(columns("rand.txt"), 1, 5);

  /** f[d] of Table 1. */
  private static final int[] F = columns("degree.txt")[1];

  /** K', J, S, H and W of Table 2. */
  private static final int[][] SYSTEMATIC = columns("systematic-indices.txt");

  private Tables() {}

  /** Rand[y, i, m] of section 5.3.5.1, for an unsigned y. */
  static int rand(int y, int i, int m) {
    int x =
        V[0][(y + i) & 0xff]
            ^ V[1][((y >>> 8) + i) & 0xff]
            ^ V[2][((y >>> 16) + i) & 0xff]
            ^ V[3][((y >>> 24) + i) & 0xff];
    return (int) (Integer.toUnsignedLong(x) % m);
  }

  /** The d of section 5.3.5.2, before it is capped. */
  static int degree(int v) {
    int d = 1;
    while (v >= F[d]) {
      d++;
    }
    return d;
  }

  /** Returns the row of Table 2 with the least K' that holds K sources. */
  static Dimensions dimensions(int k) {
    int found = Arrays.binarySearch(SYSTEMATIC[0], k);
    int row = found < 0 ? -found - 1 : found;
    return new Dimensions(
        SYSTEMATIC[0][row],
        SYSTEMATIC[1][row],
        SYSTEMATIC[2][row],
        SYSTEMATIC[3][row],
        SYSTEMATIC[4][row]);
  }

  private static int[][] columns(String name) {
    try (InputStream in = requireNonNull(Tables.class.getResourceAsStream(name), name)) {
      String[] lines = new String(in.readAllBytes(), StandardCharsets.US_ASCII).split("\r?\n", 0);
      int[][] columns = new int[lines[0].split(" ", 0).length][lines.length - 1];
      for (int row = 1; row < lines.length; row++) {
        String[] cells = lines[row].split(" ", 0);
        for (int c = 0; c < cells.length; c++) {
          columns[c][row - 1] = Integer.parseUnsignedInt(cells[c]);
        }
      }
      return columns;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
