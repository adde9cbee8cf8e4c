package io.github.alfec.bench.speed;

import static java.util.Objects.requireNonNull;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs benchmarks one at a time, each in a JVM of its own, and remembers the results. */
final class Jmh {
  /**
   * A benchmark and its parameters.
   *
   * @param framing empty except for a stream
   * @param vector whether the JVM gets the Vector API; otherwise it has no flag
   */
  record Case(
      Class<?> type,
      String method,
      String framing,
      String spec,
      int size,
      boolean direct,
      boolean vector) {}

  /**
   * What was measured.
   *
   * @param speed MB of sources a second, in the fastest iteration, since other load can only slow
   *     one down
   * @param packets sources a second
   * @param allocated bytes for each source
   */
  record Result(double speed, double packets, double allocated) {}

  private final List<String> flags;
  private final double seconds;
  private final Consumer<String> progress;
  private final Map<Case, Result> results = new HashMap<>();

  Jmh(List<String> flags, double seconds, Consumer<String> progress) {
    this.flags = flags;
    this.seconds = seconds;
    this.progress = progress;
  }

  List<String> flags(boolean vector) {
    return Stream.concat(
            flags.stream(),
            vector
                ? Stream.of("--add-modules=jdk.incubator.vector", "-Dalfec.kernel=vector")
                : Stream.empty())
        .toList();
  }

  Result run(Case benchmark) throws IOException {
    Result known = results.get(benchmark);
    if (known != null) {
      return known;
    }
    progress.accept(
        String.join(
            " ",
            benchmark.type().getSimpleName(),
            benchmark.method(),
            benchmark.framing(),
            benchmark.spec(),
            "" + benchmark.size(),
            benchmark.vector() ? "vector" : "plain"));
    TimeValue iteration = TimeValue.milliseconds((long) (50 * seconds));
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(benchmark.type().getName() + "." + benchmark.method()) + "$")
            .param("spec", benchmark.spec())
            .param("size", "" + benchmark.size())
            .param("direct", "" + benchmark.direct())
            .param("framing", benchmark.framing())
            .forks(1)
            .jvmArgs(flags(benchmark.vector()).toArray(String[]::new))
            .warmupIterations(8)
            .warmupTime(iteration)
            .measurementIterations(12)
            .measurementTime(iteration)
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    Path log = Files.createTempFile("alfec", ".log");
    try {
      RunResult run = new Runner(options.output(log.toString()).build()).runSingle();
      Code code = Codes.of(benchmark.spec());
      int k =
          benchmark.type() == StreamBenchmark.class ? Link.packetsFor(code) : code.sourceCount();
      double packets = k * run.getPrimaryResult().getStatistics().getMax();
      double allocated =
          requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm"))
                  .getStatistics()
                  .getPercentile(50)
              / k;
      Result result = new Result(packets * benchmark.size() / 1e6, packets, allocated);
      results.put(benchmark, result);
      return result;
    } catch (RunnerException e) {
      Throwable[] causes = e.getCause() == null ? new Throwable[0] : e.getCause().getSuppressed();
      throw new IOException(
          "the benchmark failed: " + (causes.length > 0 ? causes[0] : e.getMessage()), e);
    } finally {
      Files.delete(log);
    }
  }
}
