package io.github.alfec.cli;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoding;
import io.github.alfec.cli.report.Plot;
import io.github.alfec.cli.report.Table;
import io.github.alfec.plan.Channel;
import io.github.alfec.plan.Simulator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description = "Measures recovery by code, channel and class, with 95%% confidence intervals.")
final class SimulateCommand extends Subcommand {

  @Option(
      names = "--code",
      required = true,
      arity = "1..*",
      paramLabel = "SPEC",
      description = "The codes. A rateless one without n sends 1.5k+16 symbols.")
  private List<String> specs = new ArrayList<>();

  @Option(
      names = "--channel",
      required = true,
      arity = "1..*",
      paramLabel = "CH",
      description = Channels.HELP)
  private List<String> channelSpecs = new ArrayList<>();

  @Option(
      names = "--trials",
      paramLabel = "N",
      description = "Blocks for each pair. Default: ${DEFAULT-VALUE}.")
  private int trials = 10_000;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Seeds the losses. Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(names = "--decoding", paramLabel = "D", description = "gaussian (default) or peeling.")
  private Decoding decoding = Decoding.GAUSSIAN;

  @Option(
      names = "--graphs",
      paramLabel = "G",
      description = "Average each random code over the seeds 1 to G, in place of its own.")
  private int graphs = 1;

  @Option(names = "--port", description = Channels.PORT_HELP)
  private @Nullable Integer port;

  @Option(names = "--csv", description = "Write CSV, with shares from 0 to 1.")
  private boolean csv;

  @Option(
      names = "--plot",
      paramLabel = "FILE.svg",
      description = "Also plot the residual loss, as .svg or .png.")
  private @Nullable Path plotFile;

  private long done;
  private final Progress progress = new Progress(this::note);

  @Override
  public Integer call() throws IOException {
    Simulator simulator = new Simulator(trials, seed, decoding, true);
    if (graphs < 1 || graphs > 1000) {
      throw new IllegalArgumentException("--graphs " + graphs + " must be from 1 to 1000");
    }
    if (plotFile != null) {
      Plot.checkName(plotFile);
      checkWritable(plotFile);
    }
    List<Channel> channels = new ArrayList<>();
    for (String spec : channelSpecs) {
      channels.add(Channels.of(spec, port, this::warn));
    }
    SimulationReport report = new SimulationReport(channels);
    for (List<Code> family : specs.stream().map(this::family).toList()) {
      for (Channel channel : channels) {
        report.add(
            name(family), family.get(0), channel, simulator.run(family, channel, this::progress));
      }
    }
    out().print(csv ? report.csv() : report.text());
    if (plotFile != null) {
      report.plot().save(plotFile);
    }
    return 0;
  }

  private List<Code> family(String spec) {
    Code code = Codes.of(spec);
    return graphs > 1 && code.spec().contains(",seed=")
        ? Simulator.graphs(code.spec().replaceFirst(",seed=\\d+", ""), graphs)
        : List.of(code);
  }

  private static String name(List<Code> family) {
    return family.get(0).spec() + (family.size() > 1 ? ".." + family.size() : "");
  }

  private synchronized void progress(int blocks) {
    done += blocks;
    progress.tick(
        () ->
            "simulated "
                + Table.percent((double) done / trials / specs.size() / channelSpecs.size(), 0));
  }
}
