package io.github.alfec.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command of {@code fec}, with its two streams. */
public abstract class Subcommand implements Callable<Integer> {
  @CommandLine.Spec private CommandLine.Model.@Nullable CommandSpec command;

  /** For results. */
  protected final PrintWriter out() {
    return requireNonNull(command).commandLine().getOut();
  }

  /** Writes progress or counters. */
  protected final void note(String line) {
    requireNonNull(command).commandLine().getErr().println(line);
  }

  final void printUsage() {
    requireNonNull(command).commandLine().usage(out());
  }

  final void warn(String line) {
    note("fec: warning: " + line);
  }

  /** Refuses what would be taken as a file's name, but lacks only the {@code udp://}. */
  static void checkNotAnAddress(String option, String name) {
    if (name.matches("(\\[.+\\]|[\\w.@-]*):\\d{1,5}") && !Files.exists(Path.of(name))) {
      throw new IllegalArgumentException(
          option + " " + name + " would be a file; for the network, write udp://" + name);
    }
  }

  /** Refuses an output file that could not be written, before the work starts. */
  static void checkWritable(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(file)) {
      throw new IOException(
          "cannot write "
              + file
              + ": "
              + (Files.isDirectory(file) ? "it is a folder" : "no such folder"));
    }
  }
}
