package io.github.alfec.plan;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Codes;
import io.github.alfec.Spec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * Searches all installed codes for the one that loses least on a channel. It tries every candidate
 * on a few blocks and the better ones on more. The result depends only on the arguments. A planner
 * keeps the codes that it has built, so reuse it for related questions.
 *
 * <pre>{@code
 * Code best = new Planner().rank(Channel.of("gilbert:loss=5%,burst=10"), 80, 100).get(0).code();
 * }</pre>
 */
public final class Planner {
  private static final int MAX_K = 10_000;
  private static final int MAX_N = 65_535;
  private static final long MAX_BUILD_STEPS = 200_000_000;

  /** Lossy blocks in each round when n is 100, and the candidates that go on from it. */
  private static final int[] ROUNDS = {1000, 8000, 64_000};

  private static final int[] SURVIVORS = {18, 6, 0};

  /** The families that are cheap to try and are nearly always close to the best. */
  private static final Set<String> SCOUTS = Set.of("rs", "prs", "ldgm");

  private final List<Codec> codecs = Codes.codecs();
  private final Map<String, Optional<Code>> built = new ConcurrentHashMap<>();

  private final Consumer<String> progress;

  private record Entry(Code code, Estimate residual, double stress) {}

  /** Makes a planner that works in silence. */
  public Planner() {
    this(line -> {});
  }

  /**
   * Makes a planner that reports each step of a search.
   *
   * @param progress hears a line for people, on the caller's thread
   */
  public Planner(Consumer<String> progress) {
    this.progress = progress;
  }

  /**
   * Ranks the codes of one size.
   *
   * @param channel what the link loses
   * @param k the sources, up to 10,000
   * @param n the most symbols, up to 65,535
   * @return every code that was tried, the least residual loss first
   */
  public List<Choice> rank(Channel channel, int k, int n) {
    if (k < 1 || k > MAX_K || n < k || n > MAX_N) {
      throw new IllegalArgumentException(
          "k=" + k + " must be from 1 to " + MAX_K + ", and n=" + n + " from k to " + MAX_N);
    }
    return search(channel, k, n, codec -> true).parallelStream()
        .map(entry -> Choice.of(entry.code(), entry.residual(), channel.loss(n)))
        .toList();
  }

  /**
   * Finds the least n, up to 5k + 100, at which some code meets a target.
   *
   * @param channel what the link loses
   * @param k the sources, up to 10,000
   * @param target the residual loss, between 0 and 1
   * @return the ranking at that n, if there is one
   */
  public Optional<List<Choice>> leastRedundancy(Channel channel, int k, double target) {
    if (k < 1 || k > MAX_K || !(target > 0 && target < 1)) {
      throw new IllegalArgumentException(
          "k="
              + k
              + " must be from 1 to "
              + MAX_K
              + ", and the target "
              + target
              + " between 0 and 1");
    }
    IntPredicate scouted =
        n ->
            search(channel, k, n, codec -> SCOUTS.contains(codec.name())).get(0).residual().mean()
                <= target;
    int most = 5 * k + 100;
    int tooFew = Math.max(k, channel instanceof Channel.Exact exact ? exact.count() : 0) - 1;
    int enough = tooFew;
    for (int step = Math.max(1, k / 8); enough == tooFew; step *= 2) {
      if (tooFew >= most) {
        return Optional.empty();
      }
      enough = Math.min(most, tooFew + step);
      tooFew = scouted.test(enough) ? tooFew : enough;
    }
    while (enough - tooFew > 1) {
      int middle = (enough + tooFew) / 2;
      if (scouted.test(middle)) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    List<Choice> best = rank(channel, k, enough);
    for (int n = enough - 1;
        n >= k && !(channel instanceof Channel.Exact exact && exact.count() > n);
        n--) {
      List<Choice> smaller = rank(channel, k, n);
      if (smaller.get(0).residual().mean() > target) {
        break;
      }
      best = smaller;
    }
    return Optional.of(best);
  }

  private List<Entry> search(Channel channel, int k, int n, Predicate<Codec> families) {
    double loss = channel.loss(n);
    List<Code> contenders =
        codecs.stream()
            .filter(families)
            .flatMap(
                codec ->
                    Candidates.of(codec, k, n, loss).stream().map(spec -> Map.entry(codec, spec)))
            .toList()
            .parallelStream()
            .flatMap(
                named ->
                    built
                        .computeIfAbsent(named.getValue(), spec -> build(named.getKey(), spec))
                        .stream())
            .filter(
                code ->
                    code.sourceCount() == k
                        && code.symbolCount() <= n
                        && !Candidates.isDisguised(code))
            .distinct()
            .toList();
    double scale = Math.pow(Math.min(1, 100.0 / n), 1.3);
    Sample sample = new Sample(channel, n, (int) (ROUNDS[ROUNDS.length - 1] * scale), 1);
    List<Entry> ranking = new ArrayList<>();
    for (int round = 0; round < ROUNDS.length; round++) {
      progress.accept("trying " + contenders.size() + " codes with n=" + n);
      int size = round == ROUNDS.length - 1 ? Integer.MAX_VALUE : (int) (ROUNDS[round] * scale) + 4;
      List<Entry> entries =
          contenders.parallelStream()
              .map(code -> entry(code, sample, size))
              .sorted(Comparator.comparingDouble(Planner::score).thenComparingDouble(Entry::stress))
              .toList();
      int survivors = Math.min(SURVIVORS[round], entries.size());
      contenders = entries.subList(0, survivors).stream().map(Entry::code).toList();
      ranking.addAll(0, entries.subList(survivors, entries.size()));
    }
    // An early leaver's figure is rougher, so it never displaces the winner.
    ranking
        .subList(1, ranking.size())
        .sort(
            Comparator.comparingDouble(
                entry -> Math.max(entry.residual().mean(), ranking.get(0).residual().mean())));
    return ranking;
  }

  /**
   * RaptorQ fails in rare blocks that a sample misses, so it must beat Reed-Solomon by more than
   * luck.
   */
  private static double score(Entry entry) {
    boolean imitates =
        entry.code().spec().startsWith("raptorq:") && entry.code().symbolCount() <= 255;
    return imitates ? entry.residual().high() : entry.residual().mean();
  }

  private static Entry entry(Code code, Sample sample, int size) {
    Estimate residual = sample.residual(code, size);
    return new Entry(code, residual, residual.mean() == 0 ? sample.residualUnderStress(code) : 0);
  }

  private static Optional<Code> build(Codec codec, String text) {
    try {
      Spec spec = Spec.parse(text).withDefaults(codec);
      return codec.cost(spec).steps() > MAX_BUILD_STEPS
          ? Optional.empty()
          : Optional.of(codec.create(spec));
    } catch (IllegalArgumentException cannotWork) {
      return Optional.empty();
    }
  }
}
