package io.github.alfec.core.gf256;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A systematic generalised Reed-Solomon code. Each symbol has a point x and a scale s, and source j
 * weighs s(i) · s(j) / (x(i) + x(j)) in repair symbol i. That is a scaled Cauchy matrix, so its
 * square parts are inverted in closed form.
 */
public final class ReedSolomon {
  private final int k;
  private final int[] points;
  private final int[] scales;

  private ReedSolomon(int k, int[] points) {
    this.k = k;
    this.points = points;
    scales = new int[points.length];
    Arrays.fill(scales, 1);
  }

  /** Returns the code with no scales. The points must differ. */
  public static ReedSolomon cauchy(int k, int[] points) {
    return new ReedSolomon(k, points);
  }

  /** Returns the code whose symbols are the values of one polynomial, by Lagrange's formula. */
  public static ReedSolomon interpolating(int k, int[] points) {
    ReedSolomon code = new ReedSolomon(k, points);
    int[] sources = IntStream.range(0, k).toArray();
    for (int id = 0; id < points.length; id++) {
      int product = code.distances(id, sources, 0, k);
      code.scales[id] = id < k ? Gf256.inverse(product) : product;
    }
    return code;
  }

  /** Returns n - k. */
  public int repairCount() {
    return points.length - k;
  }

  /** Returns the weights of the sources in the symbols from k on. */
  public Coefficients repairRows() {
    int rows = points.length - k;
    byte[] cells = new byte[rows * k];
    for (int r = 0; r < rows; r++) {
      for (int j = 0; j < k; j++) {
        cells[r * k + j] = cell(k + r, scales[k + r], j, scales[j]);
      }
    }
    return new Coefficients(rows, k, cells, this);
  }

  /** Returns the weights of any k symbols in some others. */
  public Coefficients weights(int[] present, int[] wanted) {
    int[] sources = IntStream.range(0, k).toArray();
    int[] inverses = Arrays.stream(present).map(id -> rebased(id, sources, present)).toArray();
    byte[] cells = new byte[wanted.length * k];
    for (int r = 0; r < wanted.length; r++) {
      int scale = rebased(wanted[r], sources, present);
      for (int c = 0; c < k; c++) {
        cells[r * k + c] = cell(wanted[r], scale, present[c], Gf256.inverse(inverses[c]));
      }
    }
    return new Coefficients(wanted.length, k, cells);
  }

  /**
   * Inverts the square part where some repair rows meet some sources.
   *
   * @param scratch room for {@code size} values
   * @param out gets a row for each source, with a column for each repair row
   */
  public void invert(int[] rows, int[] sources, int size, int[] scratch, byte[] out) {
    for (int r = 0; r < size; r++) {
      int id = k + rows[r];
      int below = Gf256.multiply(scales[id], distances(id, rows, k, size));
      scratch[r] = Gf256.divide(distances(id, sources, 0, size), below);
    }
    for (int c = 0; c < size; c++) {
      int id = sources[c];
      int below = Gf256.multiply(scales[id], distances(id, sources, 0, size));
      int scale = Gf256.divide(distances(id, rows, k, size), below);
      for (int r = 0; r < size; r++) {
        out[c * size + r] = cell(id, scale, k + rows[r], scratch[r]);
      }
    }
  }

  /** Tells whether each symbol's point is its id. */
  boolean hasPointsInOrder() {
    return IntStream.range(0, points.length).allMatch(id -> points[id] == id);
  }

  int scale(int id) {
    return scales[id];
  }

  /** Returns a symbol's scale as a row, had other symbols been the sources. */
  private int rebased(int id, int[] sources, int[] others) {
    int scale = id < k ? Gf256.inverse(scales[id]) : scales[id];
    return Gf256.divide(
        Gf256.multiply(scale, distances(id, others, 0, k)), distances(id, sources, 0, k));
  }

  private byte cell(int id, int scale, int other, int otherScale) {
    return (byte) Gf256.divide(Gf256.multiply(scale, otherScale), points[id] ^ points[other]);
  }

  /** Returns the product of x(id) + x(m) over the symbols m = first + ids[i] other than id. */
  private int distances(int id, int[] ids, int first, int count) {
    int log = 0;
    for (int i = 0; i < count; i++) {
      log += first + ids[i] == id ? 0 : Gf256.log(points[id] ^ points[first + ids[i]]);
    }
    return Gf256.alpha(log);
  }
}
