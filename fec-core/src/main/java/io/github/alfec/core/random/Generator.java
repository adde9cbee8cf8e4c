package io.github.alfec.core.random;

import java.util.random.RandomGenerator;

/**
 * The generator behind every random construction: SplitMix64, with one stream for each pair of a
 * seed and an index, so that any symbol's draws can be had without those before it.
 */
public final class Generator implements RandomGenerator {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private long state;

  /** Starts at stream 0 of a seed. */
  public Generator(long seed) {
    restart(seed, 0);
  }

  /** Derives a seed from a seed and an index. */
  public static long derive(long seed, long index) {
    return mix(mix(seed + GOLDEN_GAMMA) + index * GOLDEN_GAMMA);
  }

  /** Jumps to the start of a stream. */
  public void restart(long seed, long index) {
    state = derive(seed, index);
  }

  /** Draws 64 bits. */
  @Override
  public long nextLong() {
    state += GOLDEN_GAMMA;
    return mix(state);
  }

  /** Draws from 0 to {@code bound - 1}: the top 32 bits times the bound, over 2^32. */
  @Override
  public int nextInt(int bound) {
    return (int) (((nextLong() >>> 32) * bound) >>> 32);
  }

  /** Draws from [0, 1): the top 53 bits over 2^53. */
  @Override
  public double nextDouble() {
    return (nextLong() >>> 11) * 0x1p-53;
  }

  /** Shuffles by Fisher and Yates, from the last element down. */
  public void shuffle(int[] values) {
    for (int i = values.length - 1; i > 0; i--) {
      int j = nextInt(i + 1);
      int value = values[i];
      values[i] = values[j];
      values[j] = value;
    }
  }

  static long mix(long z) {
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
