package io.github.alfec.prs;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Spec;
import io.github.alfec.prs.codec.ReedSolomonCodec;
import org.jspecify.annotations.Nullable;

/**
 * Makes the redundancy follow a receiver's loss reports: it picks the Reed-Solomon code with the
 * least repair that meets a target, and with none on a clean link. It rises at once, and falls over
 * about ten reports, so give it a few each second. Until the first it assumes a loss of 10%. Not
 * thread-safe.
 *
 * <pre>{@code
 * adaptive.observe(report.loss(), report.burst());
 * sender.setCode(adaptive.codeFor(20));
 * }</pre>
 */
public final class AdaptiveRs {
  private static final int MAX_K = 126;
  private static final double FIRST_LOSS = 0.1;

  /** How much of the estimate a lower report replaces. */
  private static final double FALL = 0.3;

  /** Repair may exceed k by this. More would mostly feed the congestion that loses so much. */
  private static final int EXCESS = 3;

  private final double target;
  private double loss = FIRST_LOSS;

  /**
   * Fading sums of the share lost and the share that starts a burst, so an old outage is
   * outweighed.
   */
  private double lost;

  private double starts;
  private @Nullable Code latest;
  private boolean changed;

  /**
   * Sets the target.
   *
   * @param residualLoss the share of packets that may stay lost, between 0 and 1
   */
  public AdaptiveRs(double residualLoss) {
    if (!(residualLoss > 0 && residualLoss < 1)) {
      throw new IllegalArgumentException(
          "residualLoss=" + residualLoss + " must be between 0 and 1, where 0.001 means 0.1%");
    }
    target = residualLoss;
  }

  /**
   * Takes a report.
   *
   * @param loss from 0 to 1
   * @param burst the mean length of a run of losses, at least 1
   */
  public void observe(double loss, double burst) {
    LossChain seen = new LossChain(loss, burst);
    this.loss = Math.max(loss, this.loss + FALL * (loss - this.loss));
    lost += FALL * (loss - lost);
    starts += FALL * (loss / Math.min(1e6, seen.burst()) - starts);
    changed = true;
  }

  /**
   * Picks the code for the channel as it now seems.
   *
   * @param k the packets in a block, from 1 to 126; take what comes within the sender's maximum
   *     delay, since a shorter block gets as much repair
   * @return an {@code rs} code with from 0 to k + 3 repair symbols
   */
  public Code codeFor(int k) {
    if (k < 1 || k > MAX_K) {
      throw new IllegalArgumentException("k=" + k + " must be from 1 to " + MAX_K);
    }
    Code code = latest;
    int n =
        code != null && code.sourceCount() == k && !changed ? code.symbolCount() : symbolsFor(k);
    if (code == null || code.sourceCount() != k || code.symbolCount() != n) {
      Codec codec = new ReedSolomonCodec();
      code =
          codec.create(Spec.parse("rs:k=" + k + ",n=" + n + ",matrix=cauchy").withDefaults(codec));
    }
    latest = code;
    changed = false;
    return code;
  }

  private int symbolsFor(int k) {
    int most = 2 * k + EXCESS;
    if (loss <= target || loss == 1) {
      return loss == 1 ? most : k;
    }
    double burst = starts > 0 ? lost / starts : 1;
    // Bursts shorter than those of independent losses are taken for chance.
    LossChain chain = new LossChain(loss, Math.max(burst, 1 / (1 - loss)));
    double[][] chance = chain.steady(most);
    for (int n = 1; n < most; n++) {
      chance = chain.step(chance);
      if (n > k && residual(chance, k, n) <= target) {
        return n;
      }
    }
    return most;
  }

  /** A block with more losses than repair symbols keeps them all. */
  private static double residual(double[][] chance, int k, int n) {
    double sum = 0;
    for (int lost = n - k + 1; lost <= n; lost++) {
      sum += (chance[LossChain.GOOD][lost] + chance[LossChain.BAD][lost]) * lost / n;
    }
    return sum;
  }
}
