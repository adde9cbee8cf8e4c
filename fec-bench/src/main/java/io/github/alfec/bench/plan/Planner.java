package io.github.alfec.bench.plan;

import io.github.alfec.bench.sim.Channel;
import io.github.alfec.bench.sim.Estimate;
import io.github.alfec.core.random.Generator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Searches all installed codes for the one that loses least on a channel.
 *
 * @deprecated use {@link io.github.alfec.plan.Planner}, in {@code fec-plan}
 */
@Deprecated
public final class Planner {
  private final io.github.alfec.plan.Planner planner = new io.github.alfec.plan.Planner();

  /** Ranks the codes that have k sources and at most n symbols, the least residual loss first. */
  public List<Choice> rank(Channel channel, int k, int n) {
    return former(planner.rank(current(channel), k, n));
  }

  /** Finds the least n at which some code meets a target, and ranks the codes there. */
  public Optional<List<Choice>> leastRedundancy(Channel channel, int k, double target) {
    return planner.leastRedundancy(current(channel), k, target).map(Planner::former);
  }

  private static io.github.alfec.plan.Channel current(Channel channel) {
    return channel instanceof Channel.Exact exact
        ? new io.github.alfec.plan.Channel.Exact(exact.count())
        : new Adapter(channel);
  }

  private static List<Choice> former(List<io.github.alfec.plan.Choice> ranking) {
    return ranking.stream()
        .map(
            choice ->
                new Choice(
                    choice.code(),
                    new Estimate(
                        choice.residual().mean(),
                        choice.residual().low(),
                        choice.residual().high()),
                    choice.operations(),
                    choice.multiplies(),
                    choice.delay()))
        .toList();
  }

  private record Adapter(Channel channel) implements io.github.alfec.plan.Channel {
    @Override
    public String spec() {
      return channel.spec();
    }

    @Override
    public double loss(int n) {
      return channel.loss(n);
    }

    @Override
    public void draw(RandomGenerator random, long block, int n, boolean[] lost) {
      channel.draw((Generator) random, block, n, lost);
    }
  }
}
