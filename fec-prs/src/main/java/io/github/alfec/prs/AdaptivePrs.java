package io.github.alfec.prs;

import static io.github.alfec.prs.LossChain.BAD;
import static io.github.alfec.prs.LossChain.GOOD;

import io.github.alfec.Code;
import io.github.alfec.Spec;
import io.github.alfec.prs.codec.PartialCodec;

/**
 * The adaptive scheme of the thesis's section 5.3: n and k stay fixed, and {@code protect} follows
 * what the receiver reports. Immutable and thread-safe.
 *
 * <pre>{@code
 * sender.setCode(adaptive.codeFor(report.loss(), report.burst()));
 * }</pre>
 */
public final class AdaptivePrs {

  private final int k;
  private final int n;
  private final int most;

  /**
   * Fixes the size of the blocks.
   *
   * @param k the sources
   * @param n the symbols; n - k may be at most 254
   */
  public AdaptivePrs(int k, int n) {
    this.k = k;
    this.n = n;
    most = Throughput.mostProtected(k, n);
  }

  /**
   * Builds the order-1 code that recovers the most on a Gilbert channel. For independent losses,
   * whose mean burst is 1 / (1 - loss), that is the choice of {@link Throughput#bestProtect}.
   *
   * @param loss from 0 to 1
   * @param burst the mean length of a run of losses, at least 1
   * @return a {@code prs} code
   */
  public Code codeFor(double loss, double burst) {
    int protect = Throughput.best(recovered(new LossChain(loss, burst)));
    PartialCodec codec = new PartialCodec();
    return codec.create(
        Spec.parse("prs:k=" + k + ",n=" + n + ",protect=" + protect).withDefaults(codec));
  }

  /** Returns the expected sources recovered for each {@code protect}. */
  private double[] recovered(LossChain chain) {
    double loss = chain.loss();
    int repair = n - k;
    double[][] afterGood = repairLosses(GOOD, chain);
    double[][] afterBad = repairLosses(BAD, chain);
    double[][] sources = chain.steady(repair);
    double[] recovered = new double[most + 1];
    for (int protect = 1; protect <= most; protect++) {
      sources = chain.step(sources);
      // The chain forgets its state geometrically while the unprotected sources pass.
      double memory = StrictMath.pow(1 - chain.enter() - chain.leave(), k - protect);
      for (int state = GOOD; state <= BAD; state++) {
        double bad = loss + (state - loss) * memory;
        double fits = 0;
        for (int lost = repair; lost >= 1; lost--) {
          int r = repair - lost;
          fits +=
              (1 - bad) * (afterGood[GOOD][r] + afterGood[BAD][r])
                  + bad * (afterBad[GOOD][r] + afterBad[BAD][r]);
          recovered[protect] += lost * sources[state][lost] * fits;
        }
      }
    }
    return recovered;
  }

  private double[][] repairLosses(int start, LossChain chain) {
    double[][] chance = new double[2][n - k + 1];
    chance[start][0] = 1;
    for (int i = k; i < n; i++) {
      chance = chain.step(chance);
    }
    return chance;
  }
}
