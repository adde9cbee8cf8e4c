package io.github.alfec.bench.speed;

import io.github.alfec.Codec;
import io.github.alfec.Codes;
import io.github.alfec.Decoder;
import io.github.alfec.Outcome;
import io.github.alfec.cli.report.Table;
import io.github.alfec.core.kernel.Kernel;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What throughput does not show: the slowest call, the memory held and the time to build. */
public final class Probes {
  private static final int SIZE = 1280;

  private Probes() {}

  /** Prints the table for decoders, on this JVM's kernel. */
  public static void main(String[] specs) {
    Table table =
        new Table(
            "decoder, " + Kernel.chosen().description(),
            "slowest accept, us",
            "slowest read, us",
            "memory, blocks");
    for (String spec : specs) {
      Workload workload = new Workload(spec, SIZE, true);
      for (long end = System.nanoTime() + 1_000_000_000; System.nanoTime() < end; ) {
        workload.decode();
      }
      Timed timed = new Timed(workload.code.newDecoder(SIZE));
      long[][] slowest = new long[2][51];
      for (int block = 0; block < 51; block++) {
        workload.decode(timed);
        slowest[0][block] = timed.slowestAccept;
        slowest[1][block] = timed.slowestRead;
      }
      Arrays.stream(slowest).forEach(Arrays::sort);
      table.add(
          spec,
          Table.fixed(slowest[0][25] / 1e3, 1),
          Table.fixed(slowest[1][25] / 1e3, 1),
          Table.fixed(blocksHeld(workload), 2));
    }
    System.out.print(table.text());
  }

  /** Measures the heap that well-used decoders retain, in units of their block. */
  private static double blocksHeld(Workload workload) {
    long block = (long) workload.sources.length * SIZE;
    long before = usedHeap();
    List<Decoder> decoders =
        Stream.generate(() -> workload.code.newDecoder(SIZE))
            .limit(1 + 20_000_000 / block)
            .toList();
    decoders.forEach(decoder -> IntStream.range(0, 30).forEach(i -> workload.decode(decoder)));
    try {
      return (double) (usedHeap() - before) / block / decoders.size();
    } finally {
      Reference.reachabilityFence(workload);
    }
  }

  private static long usedHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** Times the building of each code at two sizes. */
  static Table building() {
    Table table = new Table("building, with an encoder, ms", "k=5000", "k=50000");
    for (Codec codec : Codes.codecs()) {
      for (String tail :
          codec.name().equals("nec") ? List.of("", ",layout=systematic") : List.of("")) {
        table.add(
            codec.name() + tail,
            buildTime(Suite.spec(codec.name(), 5000) + tail),
            buildTime(Suite.spec(codec.name(), 50_000) + tail));
      }
    }
    return table;
  }

  private static String buildTime(String spec) {
    try {
      long least = Long.MAX_VALUE;
      for (int i = 0; i < 5; i++) {
        long start = System.nanoTime();
        Codes.of(spec).newEncoder(1);
        least = Math.min(least, System.nanoTime() - start);
      }
      return Table.fixed(least / 1e6, 1);
    } catch (IllegalArgumentException e) {
      return "refused";
    }
  }

  /** Notes the slowest calls since the last reset. */
  private static final class Timed implements Decoder {
    private final Decoder decoder;
    long slowestAccept;
    long slowestRead;

    Timed(Decoder decoder) {
      this.decoder = decoder;
    }

    @Override
    public Outcome accept(int id, ByteBuffer symbol) {
      long start = System.nanoTime();
      Outcome outcome = decoder.accept(id, symbol);
      slowestAccept = Math.max(slowestAccept, System.nanoTime() - start);
      return outcome;
    }

    @Override
    public void read(int source, ByteBuffer out) {
      long start = System.nanoTime();
      decoder.read(source, out);
      slowestRead = Math.max(slowestRead, System.nanoTime() - start);
    }

    @Override
    public void reset() {
      decoder.reset();
      slowestAccept = 0;
      slowestRead = 0;
    }

    @Override
    public boolean isComplete() {
      return decoder.isComplete();
    }

    @Override
    public void solve() {
      decoder.solve();
    }

    @Override
    public int poll() {
      return decoder.poll();
    }

    @Override
    public boolean has(int source) {
      return decoder.has(source);
    }
  }
}
