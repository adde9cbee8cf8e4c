package io.github.alfec.plan;

import io.github.alfec.Code;
import io.github.alfec.Decoding;
import io.github.alfec.core.random.Generator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Blocks drawn once from a channel and shown to every candidate, so that their differences are not
 * luck. Only the blocks with a loss are kept, which makes rare losses cheap.
 */
final class Sample {
  private static final long MAX_DRAWS = 1_000_000_000;
  private static final int PARTS = 16;

  private record Pattern(BitSet lost, long cleanBefore) {}

  private final int n;
  private final List<Pattern> patterns;
  private final long cleanAfter;

  Sample(Channel channel, int n, int size, long seed) {
    this.n = n;
    List<List<Pattern>> parts =
        IntStream.range(0, PARTS)
            .parallel()
            .mapToObj(part -> draw(channel, n, size / PARTS + 1, Generator.derive(seed, part)))
            .toList();
    patterns =
        parts.stream().flatMap(List::stream).filter(pattern -> !pattern.lost().isEmpty()).toList();
    cleanAfter =
        parts.stream()
            .flatMap(List::stream)
            .filter(pattern -> pattern.lost().isEmpty())
            .mapToLong(Pattern::cleanBefore)
            .sum();
  }

  /** Returns the lossy blocks, and then an empty pattern that counts the clean ones after them. */
  private static List<Pattern> draw(Channel channel, int n, int size, long seed) {
    List<Pattern> patterns = new ArrayList<>();
    Generator random = new Generator(seed);
    boolean[] lost = new boolean[n];
    BitSet bits = new BitSet();
    long clean = 0;
    for (long block = 0; patterns.size() < size && block * n < MAX_DRAWS / PARTS; block++) {
      channel.draw(random, block, n, lost);
      for (int id = 0; id < n; id++) {
        if (lost[id]) {
          bits.set(id);
        }
      }
      if (bits.isEmpty()) {
        clean++;
      } else {
        patterns.add(new Pattern(bits, clean));
        bits = new BitSet();
        clean = 0;
      }
    }
    patterns.add(new Pattern(bits, clean));
    return patterns;
  }

  /** Estimates a code's residual loss on the first blocks. */
  Estimate residual(Code code, int size) {
    int k = code.sourceCount();
    Ratio ratio = new Ratio();
    long clean = size >= patterns.size() ? cleanAfter : 0;
    for (Pattern pattern : patterns.subList(0, Math.min(size, patterns.size()))) {
      ratio.add(missing(code, pattern.lost()), k, 1);
      clean += pattern.cleanBefore();
    }
    ratio.add(missing(code, new BitSet()), k, (double) clean);
    return ratio.share();
  }

  /**
   * Returns the residual loss with the losses of two blocks at once, to tell flawless codes apart.
   */
  double residualUnderStress(Code code) {
    long missing = 0;
    for (int i = 1; i < Math.min(patterns.size(), 100_000 / n); i++) {
      BitSet lost = (BitSet) patterns.get(i).lost().clone();
      lost.or(patterns.get(i - 1).lost());
      missing += missing(code, lost);
    }
    return (double) missing;
  }

  private int missing(Code code, BitSet lost) {
    int[] ids = new int[n - lost.cardinality()];
    for (int i = 0, id = 0; i < ids.length; id++) {
      if (!lost.get(id)) {
        ids[i++] = id;
      }
    }
    return code.sourceCount() - code.recoverable(ids, Decoding.GAUSSIAN).cardinality();
  }
}
