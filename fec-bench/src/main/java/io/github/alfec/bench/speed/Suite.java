package io.github.alfec.bench.speed;

import io.github.alfec.Codec;
import io.github.alfec.Codes;
import io.github.alfec.Spec;
import io.github.alfec.cli.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The tables of {@code fec bench}. Every ratio is between figures of the same run. */
public final class Suite {
  private static final int SIZE = 1280;
  private static final String RS = "rs:k=80,n=100,matrix=cauchy";
  private static final String LDBOGM = "ldbogm:k=80,n=100";
  private static final List<String> METHODS = List.of("encode", "decode");

  private record Target(String spec, double encode, double decode) {}

  private static final List<Target> TARGETS =
      List.of(
          new Target("staircase:k=1000,n=1250", 0.28, 0.16),
          new Target("staircase:k=10000,n=12500", 0.20, 0.11),
          new Target("lt:k=1000,n=1250", 0.08, 0.04),
          new Target(LDBOGM, 0.30, 0.20),
          new Target("raptorq:k=100,n=125", 0.035, 0.016),
          new Target("raptorq:k=1000,n=1250", 0.055, 0.028),
          new Target("raptorq:k=10000,n=12500", 0.042, 0.024));

  private final Jmh jmh;
  private final Consumer<String> notes;

  /** Sets further JVM flags, the seconds for each case, and where progress goes. */
  public Suite(List<String> flags, double seconds, Consumer<String> notes) {
    jmh = new Jmh(flags, seconds, notes);
    this.notes = notes;
  }

  /** Returns a code of a family with about 25% redundancy. */
  static String spec(String name, int k) {
    int n = k + Math.max(5, k / 4);
    String head = name + ":k=" + k + ",n=" + n;
    int columns =
        IntStream.rangeClosed(1, k)
            .filter(c -> k % c == 0 && c * (long) c >= k)
            .findFirst()
            .orElse(k);
    return switch (name) {
      case "rs" -> head + ",matrix=cauchy,interleave=" + (n + 124) / 125;
      case "prs", "sec" -> head + ",loss=10%";
      case "uep" -> head + ",classes=" + k / 5 + "/" + (k - k / 5) + ",share=0.22/0.78";
      case "cop3" -> "cop3:columns=" + columns + ",rows=" + k / columns;
      default -> head;
    };
  }

  private Jmh.Result block(String method, String spec, int size, boolean direct, boolean vector)
      throws IOException {
    return jmh.run(new Jmh.Case(BlockBenchmark.class, method, "", spec, size, direct, vector));
  }

  private double copy(String spec, int size, boolean direct) throws IOException {
    int k = Codes.of(spec).sourceCount();
    return block("copy", "sec:k=" + k + ",n=" + 2 * k + ",degree=1", size, direct, false).speed();
  }

  static String against(double ratio, double target, int decimals) {
    return Table.fixed(ratio, decimals) + (ratio < target ? " (missed)" : "");
  }

  /** Measures the sparse codes against a copy. */
  public String sparse() throws IOException {
    Table table =
        new Table(
            "case",
            "copy, MB/s",
            "plain, MB/s",
            "vector, MB/s",
            "plain / copy",
            "vector / copy",
            "target, vector",
            "bytes allocated per symbol");
    for (Target target : TARGETS) {
      double copy = copy(target.spec(), SIZE, true);
      for (String method : METHODS) {
        Jmh.Result plain = block(method, target.spec(), SIZE, true, false);
        Jmh.Result vector = block(method, target.spec(), SIZE, true, true);
        double goal = method.equals("encode") ? target.encode() : target.decode();
        table.add(
            target.spec() + " " + method,
            Table.fixed(copy, 0),
            Table.fixed(plain.speed(), 0),
            Table.fixed(vector.speed(), 0),
            Table.fixed(plain.speed() / copy, 3),
            against(vector.speed() / copy, goal, 3),
            Table.fixed(goal, 3),
            Table.fixed(Math.max(plain.allocated(), vector.allocated()), 1));
      }
    }
    return table.text();
  }

  /** Measures Reed-Solomon against its peers. */
  public String reedSolomon() throws IOException {
    return new ReedSolomonTables(jmh, notes).text();
  }

  /** Measures each framing against its bare code. */
  public String streams() throws IOException {
    Table table =
        new Table(
            "stream, vector kernel",
            "million packets/s",
            "MB/s",
            "bare code, MB/s",
            "x bare (target 0.5)",
            "bytes allocated per packet");
    String[][] cases = {
      {"datagram", RS},
      {"datagram", LDBOGM},
      {"rtp", RS},
      {"rtp", LDBOGM},
      {"cop3", "cop3:columns=10,rows=10"},
      {"ts", "rs:k=700,n=875,matrix=cauchy,interleave=7"}
    };
    for (String[] stream : cases) {
      int size = stream[0].equals("ts") ? 188 : SIZE;
      for (String method : List.of("send", "receive")) {
        Jmh.Result ours =
            jmh.run(
                new Jmh.Case(
                    StreamBenchmark.class, method, stream[0], stream[1], size, true, true));
        double bare =
            block(method.equals("send") ? "encode" : "decode", stream[1], size, true, true).speed();
        table.add(
            stream[0] + " " + stream[1] + " " + method,
            Table.fixed(ours.packets() / 1e6, 2),
            Table.fixed(ours.speed(), 0),
            Table.fixed(bare, 0),
            against(ours.speed() / bare, 0.5, 2),
            Table.fixed(ours.allocated(), 1));
      }
    }
    for (String spec : List.of("rs:k=150,n=180,matrix=cauchy", "ldgm:k=150,n=180")) {
      Jmh.Result ours =
          jmh.run(new Jmh.Case(FrameBenchmark.class, "both", "rtp", spec, SIZE, true, true));
      table.add(
          "rtp " + spec + " frames, both ends",
          Table.fixed(ours.packets() / 1e6, 2),
          Table.fixed(ours.speed(), 0),
          "",
          "",
          Table.fixed(ours.allocated(), 1));
    }
    return table.text();
  }

  /** Measures the sliding window against a block code, and WebRTC's parity against cop3's. */
  public String calls() throws IOException {
    Table table =
        new Table(
            "stream, vector kernel",
            "million packets/s",
            "beside",
            "its million packets/s",
            "ratio (target 0.5)",
            "bytes allocated per packet");
    String block = "datagram rs:k=40,n=50,matrix=cauchy";
    String matrix = "cop3 cop3:columns=10,rows=10";
    String[][] pairs = {
      {"rlc:symbol=1283,window=40 rlc:k=4,n=5", block},
      {"flexfec-03 masks:k=40,n=48", matrix},
      {"flexfec masks:k=40,n=48", matrix},
      {"ulpfec masks:k=40,n=48", matrix},
      {"ulpfec:red=123 masks:k=40,n=48", matrix}
    };
    for (String[] pair : pairs) {
      for (String method : List.of("send", "receive")) {
        Jmh.Result ours = stream(method, pair[0]);
        Jmh.Result other = stream(method, pair[1]);
        table.add(
            pair[0] + " " + method,
            Table.fixed(ours.packets() / 1e6, 2),
            pair[1],
            Table.fixed(other.packets() / 1e6, 2),
            against(ours.packets() / other.packets(), 0.5, 2),
            Table.fixed(ours.allocated(), 1));
      }
    }
    return table.text();
  }

  private Jmh.Result stream(String method, String framingAndCode) throws IOException {
    String[] names = framingAndCode.split(" ", 2);
    return jmh.run(
        new Jmh.Case(StreamBenchmark.class, method, names[0], names[1], SIZE, true, true));
  }

  /** Measures the slowest calls, the memory of decoders, and the building of large codes. */
  public String probes() throws IOException {
    StringBuilder out = new StringBuilder();
    for (boolean vector : List.of(false, true)) {
      notes.accept("latency and memory, " + (vector ? "vector" : "plain"));
      List<String> command =
          new ArrayList<>(
              List.of(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:+UseSerialGC",
                  "-XX:MarkSweepDeadRatio=0"));
      command.addAll(jmh.flags(vector));
      command.addAll(
          List.of(
              "-cp",
              System.getProperty("java.class.path"),
              Probes.class.getName(),
              RS,
              "lt:k=10000,n=12500"));
      TARGETS.forEach(target -> command.add(target.spec()));
      out.append(Peers.output(command).orElseThrow(() -> new IOException("the probes failed")))
          .append('\n');
    }
    return out + Probes.building().text();
  }

  /** Lists every installed family at each k that it allows. */
  public static List<String> everyCode() {
    return Codes.codecs().stream()
        .flatMap(
            codec ->
                IntStream.of(10, 100, 1000, 10_000)
                    .mapToObj(k -> spec(codec.name(), k))
                    .filter(spec -> isAllowed(codec, spec)))
        .toList();
  }

  private static boolean isAllowed(Codec codec, String spec) {
    try {
      codec.create(Spec.parse(spec).withDefaults(codec));
      return true;
    } catch (IllegalArgumentException refused) {
      return false;
    }
  }

  /** Measures each combination, on both kernels. */
  public String matrix(List<String> specs, List<Integer> sizes, List<Boolean> directs)
      throws IOException {
    Table table =
        new Table(
            "code",
            "symbol",
            "buffers",
            "case",
            "copy, MB/s",
            "plain, MB/s",
            "vector, MB/s",
            "best / copy");
    for (String spec : specs) {
      for (int size : sizes) {
        for (boolean direct : directs) {
          long bytes = 4L * Codes.of(spec).symbolCount() * size;
          if (bytes > Runtime.getRuntime().maxMemory()) {
            notes.accept(
                "skipping "
                    + spec
                    + " with symbols of "
                    + size
                    + " bytes: it needs a fixed n and a heap of four blocks");
            continue;
          }
          for (String method : METHODS) {
            double copy = copy(spec, size, direct);
            double plain = block(method, spec, size, direct, false).speed();
            double vector = block(method, spec, size, direct, true).speed();
            table.add(
                spec,
                "" + size,
                direct ? "direct" : "heap",
                method,
                Table.fixed(copy, 0),
                Table.fixed(plain, 0),
                Table.fixed(vector, 0),
                Table.fixed(Math.max(plain, vector) / copy, 3));
          }
        }
      }
    }
    return table.text();
  }
}
