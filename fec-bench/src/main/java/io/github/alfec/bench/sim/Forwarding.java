package io.github.alfec.bench.sim;

import io.github.alfec.core.random.Generator;

/** A channel of {@code fec-plan} under the former interface. */
@SuppressWarnings("deprecation")
record Forwarding(io.github.alfec.plan.Channel channel) implements Channel {
  @Override
  public String spec() {
    return channel.spec();
  }

  @Override
  public double loss(int n) {
    return channel.loss(n);
  }

  @Override
  public void draw(Generator random, long block, int n, boolean[] lost) {
    channel.draw(random, block, n, lost);
  }
}
