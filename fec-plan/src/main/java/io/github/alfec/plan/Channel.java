package io.github.alfec.plan;

import io.github.alfec.Spec;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.random.RandomGenerator;

/** A model of which packets a network loses. Immutable and thread-safe. */
public interface Channel {
  /**
   * Parses a model.
   *
   * @param text {@code uniform:loss=5%}, {@code gilbert:loss=5%,burst=5} or {@code exact:lost=13}
   * @return the channel
   * @throws IllegalArgumentException if the text is none of those
   */
  static Channel of(String text) {
    if (text.strip().toLowerCase(Locale.ROOT).startsWith("trace:")) {
      throw new IllegalArgumentException(
          "only the fec command reads captures; give the losses to Channel.trace");
    }
    Spec spec = Spec.parse(text);
    return switch (spec.name()) {
      case "uniform" -> {
        spec.allowOnly("loss");
        yield new Uniform(spec.number("loss", 0, 1));
      }
      case "gilbert" -> {
        spec.allowOnly("loss", "burst");
        yield new Gilbert(spec.number("loss", 0, 1), spec.number("burst", 1, 1e6));
      }
      case "exact" -> {
        spec.allowOnly("lost");
        yield new Exact(spec.integer("lost", 0, Integer.MAX_VALUE));
      }
      default ->
          throw new IllegalArgumentException(
              "unknown channel '"
                  + spec.name()
                  + "'; the channels are uniform, gilbert, exact, trace");
    };
  }

  /**
   * Replays the losses of a real link. Each block starts at a random place in them, and wraps
   * around.
   *
   * @param name what {@link #spec} gives after {@code trace:}
   * @param lost a bit for each packet, set if it was lost; it is copied
   * @param packets how many were sent, at least 1
   * @return the channel
   */
  static Channel trace(String name, BitSet lost, int packets) {
    if (packets < 1 || lost.length() > packets) {
      throw new IllegalArgumentException(
          "packets=" + packets + " must be at least " + Math.max(1, lost.length()));
    }
    return new Trace(name, (BitSet) lost.clone(), packets);
  }

  /**
   * Names the channel.
   *
   * @return the text that {@link #of} reads
   */
  String spec();

  /**
   * Gives the mean loss.
   *
   * @param n the packets in a block
   * @return the share lost
   */
  double loss(int n);

  /**
   * Decides the fate of a block.
   *
   * @param random the only source of chance
   * @param block its number
   * @param n its length
   * @param lost overwritten; it is longer than n when a rateless sender goes on
   */
  void draw(RandomGenerator random, long block, int n, boolean[] lost);

  private static void checkRate(double rate) {
    if (!(rate >= 0 && rate <= 1)) {
      throw new IllegalArgumentException(
          "the loss is " + rate + "; it must be from 0 to 1, where 0.05 means 5%");
    }
  }

  /**
   * Independent losses.
   *
   * @param rate the share lost
   */
  record Uniform(double rate) implements Channel {
    /**
     * Checks the range.
     *
     * @param rate from 0 to 1
     */
    public Uniform {
      checkRate(rate);
    }

    @Override
    public String spec() {
      return "uniform:loss=" + Spec.format(100 * rate) + "%";
    }

    @Override
    public double loss(int n) {
      return rate;
    }

    @Override
    public void draw(RandomGenerator random, long block, int n, boolean[] lost) {
      for (int i = 0; i < lost.length; i++) {
        lost[i] = random.nextDouble() < rate;
      }
    }
  }

  /**
   * Two states, of which the bad one loses everything. Each block starts in the steady state.
   *
   * @param rate the share lost
   * @param burst the mean length of a run of losses
   */
  record Gilbert(double rate, double burst) implements Channel {
    /**
     * Checks that such a chain exists.
     *
     * @param rate from 0 to burst / (burst + 1)
     * @param burst at least 1
     */
    public Gilbert {
      checkRate(rate);
      if (!(burst >= 1)) {
        throw new IllegalArgumentException("gilbert: burst=" + burst + " must be at least 1");
      }
      if (rate > burst * (1 - rate)) {
        throw new IllegalArgumentException(
            String.format(
                Locale.ROOT,
                "gilbert: with burst=%s the loss can be at most %.1f%%",
                Spec.format(burst),
                100 * burst / (burst + 1)));
      }
    }

    @Override
    public String spec() {
      return "gilbert:loss=" + Spec.format(100 * rate) + "%,burst=" + Spec.format(burst);
    }

    @Override
    public double loss(int n) {
      return rate;
    }

    @Override
    public void draw(RandomGenerator random, long block, int n, boolean[] lost) {
      double enter = rate / (burst * (1 - rate));
      double stay = 1 - 1 / burst;
      for (int i = 0; i < lost.length; i++) {
        lost[i] = random.nextDouble() < (i == 0 ? rate : lost[i - 1] ? stay : enter);
      }
    }
  }

  /**
   * The same number of losses in each block, at random places.
   *
   * @param count how many
   */
  record Exact(int count) implements Channel {
    /**
     * Checks the range.
     *
     * @param count not negative
     */
    public Exact {
      if (count < 0) {
        throw new IllegalArgumentException("exact: lost=" + count + " must not be negative");
      }
    }

    @Override
    public String spec() {
      return "exact:lost=" + count;
    }

    @Override
    public double loss(int n) {
      if (count > n) {
        throw new IllegalArgumentException(
            "exact: lost=" + count + " is more than the " + n + " symbols of a block");
      }
      return (double) count / n;
    }

    @Override
    public void draw(RandomGenerator random, long block, int n, boolean[] lost) {
      loss(n);
      Arrays.fill(lost, false);
      for (int top = n - count; top < n; top++) {
        int pick = random.nextInt(top + 1);
        lost[lost[pick] ? top : pick] = true;
      }
    }
  }
}
