package io.github.alfec.lt.codec;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Spec;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.random.RobustSoliton;
import java.util.List;
import java.util.stream.IntStream;

/** {@code nrlt}: the non-repetitive encoder, on a modified robust soliton distribution. */
public final class NrltCodec implements Codec {
  private static final String TUNED = "tuned";

  @Override
  public String name() {
    return "nrlt";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Shape.K,
        Fountain.N,
        new Parameter(
            "c",
            Spec.format(Moves.START_C),
            "scales the ripple of the robust soliton that the moves start from"),
        Fountain.DELTA,
        new Parameter(
            "moves",
            TUNED,
            "the tuner's steps as degree/count/degree/count..., or tuned for the stored ones"),
        Shape.SEED);
  }

  @Override
  public Cost cost(Spec spec) {
    return Fountain.cost(
        Shape.k(spec),
        Fountain.meanDegreeBound(Fountain.soliton(spec)) + Moves.STEP * Moves.count(moves(spec)));
  }

  @Override
  public Code create(Spec spec) {
    int k = Shape.k(spec);
    RobustSoliton start = Fountain.soliton(spec);
    int[] moves = moves(spec);
    NonRepetitiveEncoder encoder =
        new NonRepetitiveEncoder(0, Moves.apply(start, moves), Shape.seed(spec));
    String tail =
        Fountain.describe(start)
            + ",moves="
            + (spec.text("moves").equals(TUNED) ? TUNED : Shape.list(moves));
    return Fountain.code(spec, "nrlt:k=" + k, tail, List.of(k), encoder.meanDegree(), encoder);
  }

  private static int[] moves(Spec spec) {
    if (spec.text("moves").equals(TUNED)) {
      return Moves.stored(Shape.k(spec));
    }
    int[] moves = spec.integers("moves", 0, Moves.MAX_STEPS);
    if (moves.length % 2 != 0
        || Moves.count(moves) > Moves.MAX_STEPS
        || IntStream.range(0, moves.length / 2).anyMatch(i -> moves[2 * i] == 0)) {
      throw spec.error(
          "moves must be pairs of a degree from 1 and a count, with at most "
              + Moves.MAX_STEPS
              + " steps in all");
    }
    return moves;
  }
}
