package io.github.alfec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process of the test's own, with its output in a file. Closing it ends it. */
public final class Program implements AutoCloseable {
  public static final Path JAR =
      Path.of(System.getProperty("fec.jar", "target/fec.jar")).toAbsolutePath();
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** A short run is over sooner without C2. */
  public static final String QUICK = "-XX:TieredStopAtLevel=1";

  private final Process process;
  private final Path log;

  public Program(Path folder, List<String> command) throws IOException {
    log = Files.createTempFile(folder, "program", ".log");
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
  }

  /** Splits a command at its spaces. */
  public static Program start(Path folder, String command) throws IOException {
    return new Program(folder, List.of(command.split(" ", -1)));
  }

  /** Starts the jar. */
  public static Program fec(Path folder, String arguments) throws IOException {
    return new Program(
        folder,
        Stream.concat(
                Stream.of(JAVA, QUICK, "-jar", JAR.toString()), Stream.of(arguments.split(" ", -1)))
            .toList());
  }

  /** Starts a class of the tests, with a small heap. */
  public static Program java(Path folder, String heap, Class<?> main, String... arguments)
      throws IOException {
    return new Program(
        folder,
        Stream.concat(
                Stream.of(
                    JAVA,
                    "-Xmx" + heap,
                    "-cp",
                    System.getProperty("java.class.path"),
                    main.getName()),
                Stream.of(arguments))
            .toList());
  }

  /** Skips the test if a command fails; in CI, which installs what it needs, fails it. */
  public static void require(Path folder, String command) throws InterruptedException {
    boolean works;
    try (Program program = start(folder, command)) {
      works = program.process.waitFor(60, TimeUnit.SECONDS) && program.process.exitValue() == 0;
    } catch (IOException absent) {
      works = false;
    }
    assertTrue(works || System.getenv("ALFEC_REQUIRE_PEERS") == null, command + " must work");
    assumeTrue(works, "skipped because this does not work here: " + command);
  }

  public String output() throws IOException {
    return Files.readString(log);
  }

  public Program await(String text) throws IOException, InterruptedException {
    for (int i = 0; i < 1500 && process.isAlive() && !output().contains(text); i++) {
      Thread.sleep(20);
    }
    assertTrue(output().contains(text), output());
    return this;
  }

  /** Asks it to stop, as Ctrl-C does, and returns its output. */
  public String stop() throws IOException, InterruptedException {
    process.toHandle().destroy();
    return succeed();
  }

  /** Waits for status 0, and returns its output. */
  public String succeed() throws IOException, InterruptedException {
    return end(0);
  }

  /** Waits for a status, and returns its output. */
  public String end(int status) throws IOException, InterruptedException {
    assertTrue(process.waitFor(180, TimeUnit.SECONDS), "it did not end");
    assertEquals(status, process.exitValue(), output());
    return output();
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
