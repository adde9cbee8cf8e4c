package io.github.alfec.lt.codec;

import static java.util.Objects.requireNonNull;

import io.github.alfec.core.random.DegreeDistribution;
import io.github.alfec.core.random.RobustSoliton;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The steps of the paper's Algorithm 2, as pairs of a degree and a count. A step at degree 1 adds
 * 0.01 to it and renormalises; a step at degree d moves 0.01 from d to d + 1.
 */
public final class Moves {
  /** What one step adds or moves. */
  public static final double STEP = 0.01;

  /** The most steps that a spec may name. */
  public static final int MAX_STEPS = 2000;

  static final double START_C = 0.1;

  /**
   * Results of the tuner from {@link #start} at 50% loss, by k. These are wire format. Small blocks
   * were tuned for block success: k=100 at 40% overhead on 10,000 blocks, and k=400 at 25% and then
   * 30% on 5,000. k=2000 was tuned for symbol loss, at 10% on 1,500.
   */
  private static final Map<Integer, String> STORED =
      Map.of(100, "1/8/19/1/20/1/9/1", 400, "1/6/2/2/30/1/31/1", 2000, "1/50/2/26/3/35/4/8/54/2");

  private Moves() {}

  /** Returns the distribution that the stored results start from. */
  public static RobustSoliton start(int k) {
    return new RobustSoliton(k, START_C, 0.5);
  }

  /** Returns the stored result whose k is nearest, by ratio. */
  public static int[] stored(int k) {
    int nearest =
        STORED.keySet().stream()
            .sorted()
            .min(Comparator.comparingDouble(size -> Math.max((double) size / k, (double) k / size)))
            .orElseThrow();
    return Arrays.stream(requireNonNull(STORED.get(nearest)).split("/"))
        .mapToInt(Integer::parseInt)
        .toArray();
  }

  /** Returns the number of steps. */
  public static int count(int[] moves) {
    return (int)
        Math.min(
            Integer.MAX_VALUE,
            IntStream.range(0, moves.length / 2).mapToLong(i -> moves[2 * i + 1]).sum());
  }

  /** Returns the modified distribution, which adds up to 1. */
  public static double[] apply(RobustSoliton start, int[] moves) {
    double[] weights = start.weights();
    // Renormalising is left to the end: the sum grows, and the steps grow with it.
    double sum = DegreeDistribution.total(weights);
    for (int i = 0; i < moves.length; i += 2) {
      int degree = moves[i];
      for (int step = 0; step < moves[i + 1] && degree < weights.length; step++) {
        if (degree == 1) {
          weights[0] += STEP * sum;
          sum += STEP * sum;
        } else {
          double amount = Math.min(STEP * sum, weights[degree - 1]);
          weights[degree - 1] -= amount;
          weights[degree] += amount;
        }
      }
    }
    for (int d = 0; d < weights.length; d++) {
      weights[d] /= sum;
    }
    return weights;
  }
}
