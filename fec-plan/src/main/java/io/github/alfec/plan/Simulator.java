package io.github.alfec.plan;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoding;
import io.github.alfec.core.random.Generator;
import io.github.alfec.stream.wire.Wire;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Runs codes on a channel, by their graphs alone. Each block has its own random stream and the sums
 * are added in a fixed order, so the results don't depend on the number of cores.
 */
public final class Simulator {
  /** Finding where a block finishes takes several decodings, so only the first blocks are asked. */
  private static final int OVERHEAD_BLOCKS = 2000;

  private static final int CHUNKS = 200;

  private final int blocks;
  private final long seed;
  private final Decoding decoding;
  private final boolean withOverhead;

  /**
   * Sets the method.
   *
   * @param blocks how many to simulate, at least 1
   * @param seed for the losses
   * @param decoding how they are decoded
   * @param withOverhead whether to find, for the first 2,000 blocks, how many symbols finish them
   */
  public Simulator(int blocks, long seed, Decoding decoding, boolean withOverhead) {
    if (blocks < 1) {
      throw new IllegalArgumentException(
          "the number of trials is " + blocks + "; it must be at least 1");
    }
    this.blocks = blocks;
    this.seed = seed;
    this.decoding = decoding;
    this.withOverhead = withOverhead;
  }

  /**
   * Builds several graphs of a random code.
   *
   * @param spec without a seed
   * @param count how many
   * @return the codes with the seeds 1 to {@code count}
   */
  public static List<Code> graphs(String spec, int count) {
    return IntStream.rangeClosed(1, count)
        .parallel()
        .mapToObj(graph -> Codes.of(spec + ",seed=" + graph))
        .toList();
  }

  /**
   * Simulates whole blocks.
   *
   * @param graphs as for {@link #run}
   * @param channel what they go through
   * @return the result
   */
  public Recovery overall(List<Code> graphs, Channel channel) {
    return run(graphs, channel, done -> {}).get(0);
  }

  /**
   * Simulates.
   *
   * @param graphs codes of one shape, which take turns; a rateless one sends 1.5k + 16 symbols
   * @param channel what they go through
   * @param progress hears of blocks as they are done, from any thread
   * @return the result for whole blocks, then for each class if there are several
   */
  public List<Recovery> run(List<Code> graphs, Channel channel, IntConsumer progress) {
    if (graphs.isEmpty()) {
      throw new IllegalArgumentException("there is no code to simulate");
    }
    Code shape = graphs.get(0);
    if (Wire.symbolsToSend(shape) > 1 << 24) {
      throw new IllegalArgumentException(
          shape.spec() + " has more than 2^24 symbols in a block; give a smaller n, or none");
    }
    channel.loss(Wire.symbolsToSend(shape));
    List<List<Tally>> chunks =
        IntStream.range(0, CHUNKS)
            .parallel()
            .mapToObj(chunk -> runChunk(graphs, channel, chunk, progress))
            .toList();
    List<Tally> total = tallies(shape);
    chunks.forEach(
        chunk -> IntStream.range(0, total.size()).forEach(i -> total.get(i).merge(chunk.get(i))));
    return total.stream().map(Tally::result).toList();
  }

  private List<Tally> runChunk(
      List<Code> graphs, Channel channel, int chunk, IntConsumer progress) {
    Code shape = graphs.get(0);
    List<Tally> tallies = tallies(shape);
    int n = Wire.symbolsToSend(shape);
    boolean[] lost = new boolean[n];
    Generator random = new Generator(seed);
    int done = 0;
    for (long block = chunk; block < blocks; block += CHUNKS, done++) {
      Code code = graphs.get((int) (block % graphs.size()));
      random.restart(seed, block);
      channel.draw(random, block, n, lost);
      int[] ids = received(lost);
      BitSet known = code.recoverable(ids, decoding);
      for (Tally tally : tallies) {
        tally.add(known, lost, code.isSystematic());
      }
      if (withOverhead && block < OVERHEAD_BLOCKS) {
        if (code.symbolCount() == Integer.MAX_VALUE) {
          boolean[] more = new boolean[8 * n];
          random.restart(seed, block);
          channel.draw(random, block, n, more);
          ids = received(more);
        }
        for (Tally tally : tallies) {
          tally.addOverhead(code, ids, decoding);
        }
      }
    }
    progress.accept(done);
    return tallies;
  }

  private static int[] received(boolean[] lost) {
    int[] ids = new int[lost.length];
    int count = 0;
    for (int id = 0; id < lost.length; id++) {
      ids[count] = id;
      count += lost[id] ? 0 : 1;
    }
    return Arrays.copyOf(ids, count);
  }

  private static List<Tally> tallies(Code code) {
    List<Tally> tallies = new ArrayList<>(List.of(new Tally(0, code.sourceCount())));
    int first = 0;
    for (int size : code.classSizes().size() > 1 ? code.classSizes() : List.<Integer>of()) {
      tallies.add(new Tally(first, first + size));
      first += size;
    }
    return tallies;
  }
}
