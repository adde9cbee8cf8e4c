package io.github.alfec.bench.cli;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.bench.speed.Suite;
import io.github.alfec.bench.speed.TunnelSpeed;
import io.github.alfec.cli.Subcommand;
import io.github.alfec.cli.Units;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "bench",
    description =
        "Runs the JMH benchmarks, and prints ratios taken in that run. The default takes about 12"
            + " minutes.")
final class BenchCommand extends Subcommand {
  private enum Part {
    SPARSE,
    RS,
    STREAMS,
    CALLS,
    TUNNEL,
    PROBES
  }

  private enum Buffers {
    DIRECT,
    HEAP
  }

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "Of the default run: sparse, rs, streams, calls, tunnel, probes.")
  private List<Part> parts = new ArrayList<>();

  @Option(
      names = "--code",
      arity = "1..*",
      paramLabel = "SPEC",
      description = "Measure these codes instead, on both kernels.")
  private List<String> specs = new ArrayList<>();

  @Option(
      names = "--full",
      description =
          "Measure every code, at k from 10 to 10000, every size and both kinds of buffer. Takes"
              + " hours.")
  private boolean full;

  @Option(
      names = "--size",
      split = ",",
      paramLabel = "BYTES",
      description =
          "With --code or --full: the symbol sizes. Default: 1280; with --full, 188,1280,65536.")
  private List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--buffers",
      split = ",",
      paramLabel = "KIND",
      description = "With --code or --full: direct, heap. Default: direct; with --full, both.")
  private List<Buffers> buffers = new ArrayList<>();

  @Option(
      names = "--seconds",
      paramLabel = "TIME",
      description = "For each case, with its warm-up. Default: ${DEFAULT-VALUE}.")
  private String time = "5s";

  @Option(
      names = "--jvm-arg",
      paramLabel = "FLAG",
      description = "For the measured JVMs, as --jvm-arg=-XX:UseAVX=2.")
  private List<String> flags = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    double seconds = Units.nanos("--seconds", time, Units.SECOND) / 1e9;
    if (!(seconds >= 0.1 && seconds <= 3600)
        || sizes.stream().anyMatch(size -> size < 1 || size > Code.MAX_SYMBOL_SIZE)) {
      throw new IllegalArgumentException(
          "--seconds must be from 0.1 to 3600, and --size from 1 to " + Code.MAX_SYMBOL_SIZE);
    }
    specs.forEach(Codes::of);
    Suite suite = new Suite(flags, seconds, this::note);
    out()
        .println(
            "JDK "
                + Runtime.version()
                + ", "
                + System.getProperty("os.arch")
                + (flags.isEmpty() ? "" : ", " + String.join(" ", flags))
                + "; one thread; MB/s of source bytes\n");
    if (full || !specs.isEmpty()) {
      List<Buffers> kinds =
          !buffers.isEmpty() ? buffers : full ? List.of(Buffers.values()) : List.of(Buffers.DIRECT);
      out()
          .print(
              suite.matrix(
                  specs.isEmpty() ? Suite.everyCode() : specs,
                  !sizes.isEmpty() ? sizes : full ? List.of(188, 1280, 65_536) : List.of(1280),
                  kinds.stream().map(Buffers.DIRECT::equals).toList()));
      return 0;
    }
    for (Part part : parts.isEmpty() ? List.of(Part.values()) : parts) {
      out()
          .println(
              switch (part) {
                case SPARSE -> suite.sparse();
                case RS -> suite.reedSolomon();
                case STREAMS -> suite.streams();
                case CALLS -> suite.calls();
                case TUNNEL -> TunnelSpeed.text(seconds, this::note);
                case PROBES -> suite.probes();
              });
    }
    return 0;
  }
}
