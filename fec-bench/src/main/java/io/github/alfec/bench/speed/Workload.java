package io.github.alfec.bench.speed;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoder;
import io.github.alfec.Encoder;
import io.github.alfec.core.random.Generator;
import io.github.alfec.plan.Channel;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A block of random sources, its symbols, and many patterns that each lose 10% of them. */
final class Workload {
  final Code code;
  final int size;
  final ByteBuffer[] sources;
  final ByteBuffer[] symbols;
  final ByteBuffer[] outputs;
  private final Encoder encoder;
  private final Decoder decoder;

  /** For each pattern: the ids that arrive, and the sources that don't. */
  final int[][] arriving;

  final int[][] missing;
  private int next;

  Workload(String spec, int size, boolean direct) {
    code = Codes.of(spec);
    this.size = size;
    int k = code.sourceCount();
    int n = code.symbolCount();
    sources = buffers(k, size, direct);
    symbols = buffers(n, size, direct);
    outputs = buffers(k, size, direct);
    encoder = code.newEncoder(size);
    decoder = code.newDecoder(size);
    encode();
    System.arraycopy(sources, 0, symbols, 0, code.isSystematic() ? k : 0);
    arriving = new int[Math.max(64, 100_000 / n)][];
    missing = new int[arriving.length][];
    Generator random = new Generator(1);
    boolean[] lost = new boolean[n];
    for (int i = 0; i < arriving.length; i++) {
      new Channel.Exact(Math.max(1, n / 10)).draw(random, i, n, lost);
      arriving[i] = IntStream.range(0, lost.length).filter(id -> !lost[id]).toArray();
      missing[i] =
          IntStream.range(0, k).filter(source -> !code.isSystematic() || lost[source]).toArray();
    }
  }

  static ByteBuffer[] buffers(int count, int size, boolean direct) {
    Random random = new Random(count);
    byte[] bytes = new byte[size];
    return Stream.generate(
            () -> {
              random.nextBytes(bytes);
              return (direct ? ByteBuffer.allocateDirect(size) : ByteBuffer.allocate(size))
                  .put(0, bytes);
            })
        .limit(count)
        .toArray(ByteBuffer[]::new);
  }

  int nextPattern() {
    next = (next + 1) % arriving.length;
    return next;
  }

  void copy() {
    for (int i = 0; i < sources.length; i++) {
      outputs[i].put(0, sources[i], 0, size);
    }
  }

  void encode() {
    encoder.load(sources);
    for (int id = code.isSystematic() ? sources.length : 0; id < symbols.length; id++) {
      encoder.encode(id, symbols[id]);
      symbols[id].clear();
    }
  }

  void decode() {
    decode(decoder);
  }

  void decode(Decoder with) {
    int pattern = nextPattern();
    int[] ids = arriving[pattern];
    with.reset();
    for (int i = 0; i < ids.length && !with.isComplete(); i++) {
      with.accept(ids[i], symbols[ids[i]]);
    }
    with.solve();
    for (int source : missing[pattern]) {
      if (with.has(source)) {
        with.read(source, outputs[source]);
        outputs[source].clear();
      }
    }
  }

  /** Checks, outside the timed loop, that the symbols as last encoded decode to the sources. */
  void verify() {
    int checked = 0;
    for (int round = 0; round < 50 && checked < 50; round++) {
      Arrays.stream(outputs).forEach(output -> output.put(0, new byte[size]));
      decode();
      for (int source : missing[next]) {
        if (decoder.has(source) && !outputs[source].equals(sources[source])) {
          throw new IllegalStateException(code.spec() + " decoded source " + source + " wrongly");
        }
        checked += decoder.has(source) ? 1 : 0;
      }
    }
    if (checked == 0) {
      throw new IllegalStateException(code.spec() + " recovered nothing");
    }
  }
}
