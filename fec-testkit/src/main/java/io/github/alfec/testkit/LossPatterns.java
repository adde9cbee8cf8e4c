package io.github.alfec.testkit;

import io.github.alfec.Code;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

/**
 * jqwik generators of what a link does to a block of n symbols. Each gives the ids that arrive, as
 * {@link Code#recoverable} and {@link CodeBytes#assertRoundTrip} take them. A failing pattern
 * shrinks towards fewer losses.
 *
 * <pre>{@code
 * @Provide
 * Arbitrary<int[]> bursts() {
 *   return LossPatterns.bursts(100, 1, 20);
 * }
 * }</pre>
 */
public final class LossPatterns {
  private LossPatterns() {}

  /**
   * Loses symbols anywhere.
   *
   * @param n the symbols sent
   * @param least the fewest lost
   * @param most the most lost, from {@code least} to n
   * @return the ids that arrive, in order
   */
  public static Arbitrary<int[]> losing(int n, int least, int most) {
    require(
        n,
        least >= 0 && least <= most && most <= n,
        "0 <= least=" + least + " <= most=" + most + " <= n=" + n);
    // Each pick is a place among the symbols that are left, so none is ever drawn twice.
    return places(n)
        .list()
        .ofMinSize(least)
        .ofMaxSize(most)
        .withSizeDistribution(RandomDistribution.uniform())
        .map(picks -> lose(n, picks));
  }

  /**
   * Loses runs of symbols, which may overlap, and may run past the end.
   *
   * @param n the symbols sent
   * @param runs the most runs; there is at least one
   * @param longest the most symbols in a run, at least 1
   * @return the ids that arrive, in order
   */
  public static Arbitrary<int[]> bursts(int n, int runs, int longest) {
    require(
        n,
        runs >= 1 && longest >= 1,
        "runs=" + runs + " and longest=" + longest + " of at least 1");
    return Combinators.combine(
            places(n),
            Arbitraries.integers()
                .between(1, longest)
                .withDistribution(RandomDistribution.uniform()))
        .as((start, length) -> new int[] {start, (int) Math.min(n, (long) start + length)})
        .list()
        .ofMinSize(1)
        .ofMaxSize(runs)
        .map(
            ranges -> {
              BitSet lost = new BitSet();
              ranges.forEach(range -> lost.set(range[0], range[1]));
              return IntStream.range(0, n).filter(id -> !lost.get(id)).toArray();
            });
  }

  /**
   * Loses each symbol independently.
   *
   * @param n the symbols sent
   * @param loss the chance for each, from 0 to 1
   * @return the ids that arrive, in order
   */
  public static Arbitrary<int[]> uniform(int n, double loss) {
    require(n, loss >= 0 && loss <= 1, "loss=" + loss + " from 0 to 1");
    // From a generator, since jqwik would go through all patterns of a short block alike.
    return Arbitraries.fromGenerator(
        random ->
            new Losses(
                n, IntStream.range(0, n).filter(id -> random.nextDouble() < loss).toArray()));
  }

  /**
   * Puts what arrives in any order, and repeats up to three ids.
   *
   * @param patterns any of the others
   * @return the same ids, as a messy network delivers them
   */
  public static Arbitrary<int[]> disordered(Arbitrary<int[]> patterns) {
    return Combinators.combine(patterns, Arbitraries.longs()).as(LossPatterns::disorder);
  }

  /** The seed 0 changes nothing, and is what the others shrink to. */
  private static int[] disorder(int[] ids, long seed) {
    if (seed == 0 || ids.length == 0) {
      return ids;
    }
    Random random = new Random(seed);
    List<Integer> arrivals = new ArrayList<>(Arrays.stream(ids).boxed().toList());
    random.ints(random.nextInt(4), 0, ids.length).forEach(index -> arrivals.add(ids[index]));
    Collections.shuffle(arrivals, random);
    return arrivals.stream().mapToInt(id -> id).toArray();
  }

  private static Arbitrary<Integer> places(int n) {
    return Arbitraries.integers().between(0, n - 1).withDistribution(RandomDistribution.uniform());
  }

  private static int[] lose(int n, List<Integer> picks) {
    List<Integer> left = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    picks.forEach(pick -> left.remove(pick % left.size()));
    return left.stream().mapToInt(id -> id).toArray();
  }

  private static void require(int n, boolean holds, String condition) {
    if (n < 1 || n > 1 << 20) {
      throw new IllegalArgumentException(
          "n="
              + n
              + " must be from 1 to 1048576; for a rateless code, give the symbols that you send");
    }
    if (!holds) {
      throw new IllegalArgumentException("this pattern needs " + condition);
    }
  }
}
