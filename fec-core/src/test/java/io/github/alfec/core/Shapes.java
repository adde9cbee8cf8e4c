package io.github.alfec.core;

import io.github.alfec.core.gf256.Coefficients;
import io.github.alfec.core.gf256.ReedSolomon;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Reed-Solomon matrices that tests go through. {@code -Dshapes=all} takes every k and n. */
public final class Shapes {
  private static final int[][] EDGES = {
    {10, 14},
    {80, 100},
    {200, 250},
    {1, 255},
    {254, 255},
    {128, 255},
    {127, 129},
    {64, 128},
    {33, 47},
    {2, 255},
    {17, 20},
    {240, 255},
    {16, 32},
    {223, 255}
  };

  private Shapes() {}

  /** Returns both scalings of all shapes up to some n, of the edges, and of some at random. */
  public static Stream<Coefficients> matrices(int allUpTo, int others) {
    List<int[]> shapes = new ArrayList<>();
    List<int[]> larger = new ArrayList<>();
    for (int n = 2; n <= 255; n++) {
      for (int k = 1; k < n; k++) {
        (n <= allUpTo || "all".equals(System.getProperty("shapes")) ? shapes : larger)
            .add(new int[] {k, n});
      }
    }
    Collections.shuffle(larger, new Random(1));
    shapes.addAll(larger.subList(0, Math.min(others, larger.size())));
    shapes.addAll(List.of(EDGES));
    return shapes.stream()
        .flatMap(
            shape -> {
              int[] points = IntStream.range(0, shape[1]).toArray();
              return Stream.of(
                  ReedSolomon.cauchy(shape[0], points).repairRows(),
                  ReedSolomon.interpolating(shape[0], points).repairRows());
            });
  }

  public static byte[][] symbols(int count, int size, Random random) {
    byte[][] symbols = new byte[count][size];
    Stream.of(symbols).forEach(random::nextBytes);
    return symbols;
  }

  public static String name(Coefficients matrix) {
    return "k=" + matrix.columns + ", " + matrix.rows + " rows";
  }
}
