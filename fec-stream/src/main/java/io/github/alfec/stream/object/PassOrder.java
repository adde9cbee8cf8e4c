package io.github.alfec.stream.object;

import java.math.BigInteger;

/**
 * The order of a pass. The blocks form groups, sent one after another. Within a group they take
 * turns, round after round, with a short run of symbols each, so that an outage is shared.
 */
final class PassOrder {
  private static final double GOLDEN = 0.6180339887498949;

  private final long blocks;
  private final long groups;
  private final int symbols;
  private final int run;
  private final int rounds;

  /** After the first pass the rounds are scattered, so that any part of it samples all ids. */
  private final int stride;

  private long group;
  private int round;
  private long turn = -1;

  /** The current run: its block, that block's place in its group, and its range of indexes. */
  int block;

  int place;
  int from;
  int to;

  PassOrder(long blocks, long width, int symbols, int run, boolean first) {
    this.blocks = blocks;
    this.symbols = symbols;
    this.run = run;
    groups = (blocks + width - 1) / width;
    rounds = (symbols + run - 1) / run;
    int step = first ? 1 : Math.max(1, (int) (rounds * GOLDEN));
    while (BigInteger.valueOf(step).gcd(BigInteger.valueOf(rounds)).intValue() > 1) {
      step++;
    }
    stride = step;
  }

  /** Moves to the next run; tells whether the pass has one. */
  boolean advance() {
    if (++turn == width()) {
      turn = 0;
      if (++round == rounds) {
        round = 0;
        group++;
      }
    }
    if (group == groups) {
      return false;
    }
    // Each round starts at another block, or a loss with the right period would fall on one alone.
    long mixed = round * 0x9e3779b97f4a7c15L;
    place = (int) ((turn + (((mixed ^ (mixed >>> 29)) * 0xbf58476d1ce4e5b9L) >>> 33)) % width());
    block = (int) (firstOf(group) + place);
    from = (int) ((long) round * stride % rounds) * run;
    to = Math.min(symbols, from + run);
    return true;
  }

  private long width() {
    return firstOf(group + 1) - firstOf(group);
  }

  private long firstOf(long index) {
    return blocks * index / groups;
  }
}
