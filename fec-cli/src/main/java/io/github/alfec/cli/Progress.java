package io.github.alfec.cli;

import static io.github.alfec.cli.Units.SECOND;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** Writes a line after a second, and then ever less often, so that a log stays short. */
final class Progress {

  private final Consumer<String> notes;
  private final long start = System.nanoTime();
  private long due = SECOND;

  Progress(Consumer<String> notes) {
    this.notes = notes;
  }

  void tick(Supplier<String> line) {
    long elapsed = nanos();
    if (elapsed >= due) {
      due = elapsed + Math.min(30 * SECOND, SECOND + elapsed / 10);
      notes.accept(line.get());
    }
  }

  long nanos() {
    return System.nanoTime() - start;
  }
}
