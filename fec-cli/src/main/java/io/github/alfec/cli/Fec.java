package io.github.alfec.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code fec} command. Exit status: 0 for success, 1 for a failed job, 2 for a usage error. */
@Command(
    name = "fec",
    description = "Forward error correction for packet streams and files.",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Fec.Version.class,
    sortOptions = false,
    usageHelpWidth = 100,
    subcommands = {
      DemoCommand.class,
      CodecsCommand.class,
      ProtectCommand.class,
      RepairCommand.class,
      SendCommand.class,
      ReceiveCommand.class,
      TunnelCommand.class,
      PlanCommand.class,
      SimulateCommand.class
    })
public final class Fec extends Subcommand {
  private Fec() {}

  /** Runs the command and exits. */
  public static void main(String[] args) {
    exit(List.of(), args);
  }

  /** Does the same with further commands. */
  public static void exit(List<Subcommand> more, String[] args) {
    System.exit(
        run(
            more,
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            args));
  }

  @Override
  public Integer call() {
    printUsage();
    return 0;
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    return run(List.of(), out, err, args);
  }

  private static int run(List<Subcommand> more, PrintWriter out, PrintWriter err, String... args) {
    CommandLine fec = new CommandLine(new Fec());
    more.forEach(fec::addSubcommand);
    int status =
        fec.addSubcommand(new CommandLine.HelpCommand())
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler(
                (e, arguments) ->
                    fail(
                        err,
                        e.getMessage()
                            + suggestion(e)
                            + " (see "
                            + e.getCommandLine().getCommandSpec().qualifiedName()
                            + " --help)",
                        2))
            .setExecutionExceptionHandler(
                (e, command, parsed) ->
                    fail(err, describe(e), e instanceof IllegalArgumentException ? 2 : 1))
            .execute(args);
    out.flush();
    return status;
  }

  private static String suggestion(CommandLine.ParameterException e) {
    if (!(e instanceof CommandLine.UnmatchedArgumentException unknown)) {
      return "";
    }
    String typed = unknown.getUnmatched().isEmpty() ? "" : unknown.getUnmatched().get(0);
    // Picocli lists every option that shares the first two letters, in no useful order.
    return unknown.getSuggestions().stream()
        .max(Comparator.comparingInt(name -> typed.startsWith("-") ? sharedStart(name, typed) : 0))
        .map(name -> "; did you mean " + name + "?")
        .orElse("");
  }

  private static int sharedStart(String one, String other) {
    int differsAt = Arrays.mismatch(one.toCharArray(), other.toCharArray());
    return differsAt < 0 ? one.length() : differsAt;
  }

  private static int fail(PrintWriter err, String message, int status) {
    err.println("fec: " + message.replaceAll("\\s*\\R\\s*", " "));
    return status;
  }

  private static String describe(Throwable e) {
    Throwable cause = e.getCause();
    if (cause != null
        && (e instanceof UncheckedIOException || cause.toString().equals(e.getMessage()))) {
      return describe(cause);
    }
    if (e instanceof NoSuchFileException || e instanceof AccessDeniedException) {
      return e.getMessage()
          + (e instanceof NoSuchFileException ? ": no such file or folder" : ": permission denied");
    }
    return e.getMessage() != null ? e.getMessage() : e.toString();
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"alfec " + Fec.class.getPackage().getImplementationVersion()};
    }
  }
}
