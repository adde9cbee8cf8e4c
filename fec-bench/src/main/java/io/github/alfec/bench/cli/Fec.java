package io.github.alfec.bench.cli;

import java.util.List;

/** The entry of {@code fec.jar}: the everyday commands, and {@code reproduce} and {@code bench}. */
public final class Fec {
  private Fec() {}

  /** Runs the command and exits. */
  public static void main(String[] args) {
    io.github.alfec.cli.Fec.exit(List.of(new ReproduceCommand(), new BenchCommand()), args);
  }
}
