package io.github.alfec.core.xor;

import static java.util.Objects.requireNonNull;

import io.github.alfec.Decoder;
import io.github.alfec.Decoding;
import io.github.alfec.Encoder;
import io.github.alfec.core.code.Checks;
import io.github.alfec.core.code.Shape;
import io.github.alfec.core.code.ShapedCode;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A code given by its {@link Precode}. Peeling alone gives nothing of it, so both kinds of {@link
 * Decoding} eliminate.
 */
public final class PrecodedCode extends ShapedCode {
  final Precode precode;

  /** Made on first use. Threads that race make the same one. */
  private volatile @Nullable Schedule schedule;

  /** Callers ask for one symbol's coefficients one at a time. */
  private volatile @Nullable Weights last;

  private static final class Weights {
    final int id;
    final byte[] bySource;

    Weights(int id, byte[] bySource) {
      this.id = id;
      this.bySource = bySource;
    }
  }

  /** Makes a systematic code. */
  public PrecodedCode(Shape shape, Precode precode) {
    super(shape);
    this.precode = precode;
  }

  /** Returns the way from the sources to the variables, which nobody changes. */
  Schedule schedule() {
    Schedule made = schedule;
    if (made == null) {
      PrecodeSystem system = new PrecodeSystem(precode);
      IntStream.range(0, sourceCount()).forEach(system::add);
      if (!system.eliminate() || system.deficit() > 0) {
        throw new IllegalStateException("the sources of " + spec() + " do not determine it");
      }
      made = new Scheduler(system).all();
      schedule = made;
    }
    return made;
  }

  @Override
  public Encoder newEncoder(int symbolSize) {
    return new PrecodedEncoder(this, symbolSize);
  }

  @Override
  public Decoder newDecoder(int symbolSize, Decoding decoding) {
    requireNonNull(decoding, "decoding");
    return new PrecodedDecoder(this, symbolSize);
  }

  @Override
  public BitSet recoverable(int[] receivedIds, Decoding decoding) {
    requireNonNull(decoding, "decoding");
    PrecodedBlock block = new PrecodedBlock(precode, sourceCount());
    for (int id : receivedIds) {
      if (id >= 0 && id < symbolCount() && block.admit(id) != PrecodedBlock.UNKNOWN) {
        block.advance();
      }
    }
    block.solve();
    BitSet sources = new BitSet(sourceCount());
    for (int i = 0; i < block.known.size; i++) {
      sources.set(block.known.items[i]);
    }
    return sources;
  }

  @Override
  public int[] neighbors(int id) {
    Checks.index("id", id, symbolCount());
    if (id < sourceCount()) {
      return new int[] {id};
    }
    byte[] weights = weights(id);
    return IntStream.range(0, weights.length).filter(source -> weights[source] != 0).toArray();
  }

  @Override
  public int coefficient(int id, int source) {
    Checks.index("id", id, symbolCount());
    Checks.index("source", source, sourceCount());
    if (id < sourceCount()) {
      return id == source ? 1 : 0;
    }
    return weights(id)[source] & 0xff;
  }

  private byte[] weights(int id) {
    Weights weights = last;
    if (weights == null || weights.id != id) {
      Row row = new Row();
      precode.symbol(id, row);
      weights = new Weights(id, GeneratorRows.weights(schedule(), sourceCount(), row));
      last = weights;
    }
    return weights.bySource;
  }
}
