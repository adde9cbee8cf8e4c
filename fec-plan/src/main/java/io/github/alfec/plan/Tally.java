package io.github.alfec.plan;

import io.github.alfec.Code;
import io.github.alfec.Decoding;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** The sums of a simulation for a run of sources. */
final class Tally {
  private final int from;
  private final int to;
  private final Ratio recovered = new Ratio();
  private final Ratio residual = new Ratio();
  private final Ratio overhead = new Ratio();
  private long blocks;
  private long successes;

  Tally(int from, int to) {
    this.from = from;
    this.to = to;
  }

  void add(BitSet known, boolean[] lost, boolean systematic) {
    int missing = 0;
    for (int s = known.nextClearBit(from); s < to; s = known.nextClearBit(s + 1)) {
      missing++;
    }
    int dropped = 0;
    for (int s = from; systematic && s < to; s++) {
      dropped += lost[s] ? 1 : 0;
    }
    recovered.add(systematic ? dropped - missing : 0, dropped, 1);
    residual.add(missing, to - from, 1);
    blocks++;
    successes += missing == 0 ? 1 : 0;
  }

  /** Finds the fewest of the received symbols that give these sources, by doubling and halving. */
  void addOverhead(Code code, int[] ids, Decoding decoding) {
    IntPredicate enough =
        count -> code.recoverable(Arrays.copyOf(ids, count), decoding).nextClearBit(from) >= to;
    int tooFew = to - from - 1;
    int high = tooFew;
    for (int step = 1; high == tooFew; step *= 4) {
      if (tooFew >= ids.length) {
        return;
      }
      high = Math.min(ids.length, tooFew + step);
      tooFew = enough.test(high) ? tooFew : high;
    }
    while (high - tooFew > 1) {
      int middle = (high + tooFew) >>> 1;
      if (enough.test(middle)) {
        high = middle;
      } else {
        tooFew = middle;
      }
    }
    overhead.add(high, code.sourceCount(), 1);
  }

  void merge(Tally other) {
    recovered.merge(other.recovered);
    residual.merge(other.residual);
    overhead.merge(other.overhead);
    blocks += other.blocks;
    successes += other.successes;
  }

  Recovery result() {
    Estimate used = overhead.estimate();
    return new Recovery(
        recovered.share(),
        residual.share(),
        Estimate.ofShare((double) successes, (double) blocks),
        new Estimate(used.mean() - 1, used.low() - 1, used.high() - 1));
  }
}
