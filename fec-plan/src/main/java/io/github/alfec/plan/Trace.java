package io.github.alfec.plan;

import java.util.BitSet;
import java.util.random.RandomGenerator;

/** Recorded losses. Blocks start at random places in them, and wrap around. */
record Trace(String name, BitSet losses, int length) implements Channel {
  @Override
  public String spec() {
    return "trace:" + name;
  }

  @Override
  public double loss(int n) {
    return (double) losses.cardinality() / length;
  }

  @Override
  public void draw(RandomGenerator random, long block, int n, boolean[] lost) {
    for (int i = 0, start = random.nextInt(length); i < lost.length; i++) {
      lost[i] = losses.get((int) (((long) start + i) % length));
    }
  }
}
