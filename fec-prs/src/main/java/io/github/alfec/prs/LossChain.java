package io.github.alfec.prs;

/**
 * Gilbert's two states, of which the bad one loses everything. Its arrays hold chances, by state
 * and by losses so far.
 */
record LossChain(double loss, double burst) {
  static final int GOOD = 0;
  static final int BAD = 1;

  LossChain {
    if (!(loss >= 0 && loss <= 1 && burst >= 1)) {
      throw new IllegalArgumentException(
          "loss=" + loss + " must be from 0 to 1, and burst=" + burst + " at least 1");
    }
  }

  double leave() {
    return 1 / burst;
  }

  double enter() {
    return loss == 1 ? 1 : Math.min(1, loss * leave() / (1 - loss));
  }

  /** Returns the steady state before any symbol, with room for so many losses. */
  double[][] steady(int losses) {
    double[][] chance = new double[2][losses + 1];
    chance[GOOD][0] = 1 - loss;
    chance[BAD][0] = loss;
    return chance;
  }

  /** Sends one more symbol. */
  double[][] step(double[][] chance) {
    double enter = enter();
    double leave = leave();
    double[][] next = new double[2][chance[GOOD].length];
    for (int lost = 0; lost < chance[GOOD].length; lost++) {
      next[GOOD][lost] = chance[GOOD][lost] * (1 - enter) + chance[BAD][lost] * leave;
      if (lost > 0) {
        next[BAD][lost] = chance[GOOD][lost - 1] * enter + chance[BAD][lost - 1] * (1 - leave);
      }
    }
    return next;
  }
}
