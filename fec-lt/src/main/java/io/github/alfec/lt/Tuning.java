package io.github.alfec.lt;

import io.github.alfec.Spec;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.random.RobustSoliton;
import io.github.alfec.lt.codec.Moves;
import java.util.Arrays;

/** A robust soliton distribution as the {@link DistributionTuner} modified it. Immutable. */
public final class Tuning {
  private final RobustSoliton start;
  private final int[] moves;

  Tuning(RobustSoliton start, int[] moves) {
    this.start = start;
    this.moves = moves;
  }

  /**
   * Returns the stored result that {@code nrlt} uses by default.
   *
   * @param k the sources
   * @return the moves that were tuned for the nearest k
   */
  public static Tuning stored(int k) {
    return new Tuning(Moves.start(Shape.k(Spec.parse("nrlt:k=" + k))), Moves.stored(k));
  }

  /**
   * Names the code.
   *
   * @return an {@code nrlt} spec, to which {@code n} and {@code seed} may be added
   */
  public String spec() {
    return "nrlt:k="
        + start.k()
        + ",c="
        + Spec.format(start.c())
        + ",delta="
        + Spec.format(start.delta())
        + ",moves="
        + Shape.list(moves);
  }

  /**
   * Lists the distribution.
   *
   * @return the probabilities of the degrees 1 to k
   */
  public double[] weights() {
    return Moves.apply(start, moves);
  }

  int steps() {
    return Moves.count(moves);
  }

  /** Returns this with one more step at a degree. */
  Tuning step(int degree) {
    int last = moves.length - 2;
    int[] more = Arrays.copyOf(moves, moves[last] == degree ? moves.length : moves.length + 2);
    more[more.length - 2] = degree;
    more[more.length - 1]++;
    return new Tuning(start, more);
  }

  @Override
  public String toString() {
    return spec();
  }
}
