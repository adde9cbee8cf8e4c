package io.github.alfec.bench.cli;

import io.github.alfec.bench.reproduce.Experiment;
import io.github.alfec.bench.reproduce.Lab;
import io.github.alfec.cli.Subcommand;
import io.github.alfec.cli.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "reproduce",
    description = "Runs the papers' experiments, and prints the published figures beside ours.")
final class ReproduceCommand extends Subcommand {
  @Parameters(
      arity = "0..*",
      paramLabel = "NAME",
      description = "The experiments to run; by default all.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--list", description = "List the experiments.")
  private boolean list;

  @Option(names = "--plots", paramLabel = "FOLDER", description = "Save the plots there.")
  private @Nullable Path plots;

  @Override
  public Integer call() throws IOException {
    List<Experiment> chosen =
        names.isEmpty() ? Experiment.all() : names.stream().map(Experiment::named).toList();
    if (list) {
      chosen.forEach(
          experiment -> out().printf("%-18s %s%n", experiment.name(), experiment.title()));
      return 0;
    }
    if (plots != null) {
      Files.createDirectories(plots);
    }
    int compared = 0;
    int reproduced = 0;
    int skipped = 0;
    for (Experiment experiment : chosen) {
      long start = System.nanoTime();
      Lab lab = new Lab(1, plots);
      try {
        experiment.body().run(lab);
        out()
            .println("## " + experiment.name() + "\n\n" + experiment.title() + "\n\n" + lab.text());
        compared += lab.compared();
        reproduced += lab.reproduced();
      } catch (Experiment.UnavailableException e) {
        note("fec: " + experiment.name() + " was skipped: " + e.getMessage());
        skipped++;
      }
      note(experiment.name() + " took " + Table.fixed((System.nanoTime() - start) / 1e9, 1) + " s");
    }
    note(
        reproduced
            + " of "
            + compared
            + " published figures reproduced, "
            + skipped
            + " experiments skipped");
    return skipped > 0 && !names.isEmpty() ? 1 : 0;
  }
}
