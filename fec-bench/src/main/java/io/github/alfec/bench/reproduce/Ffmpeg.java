package io.github.alfec.bench.reproduce;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes a clip and measures pictures with FFmpeg, in a folder that it removes afterwards. */
final class Ffmpeg implements Closeable {
  private static final int SECONDS = 16;
  private static final Pattern PSNR = Pattern.compile("PSNR .* average:([0-9.]+)");
  private static final Pattern START = Pattern.compile("pts_time:([0-9.]+)");

  private final Path folder = Files.createTempDirectory("alfec");
  private final AtomicInteger files = new AtomicInteger();

  Ffmpeg() throws IOException {}

  /** Generates the pictures that all others are compared with. */
  void makeReference() throws IOException {
    run(
        "-f",
        "lavfi",
        "-i",
        "testsrc2=size=352x288:rate=25",
        "-t",
        "" + SECONDS,
        "-pix_fmt",
        "yuv420p",
        "reference.y4m");
  }

  /** Encodes the reference, with a tone, as a transport stream. */
  byte[] encode(int videoBitRate) throws IOException {
    String name = files.incrementAndGet() + ".ts";
    run(
        "-i",
        "reference.y4m",
        "-f",
        "lavfi",
        "-i",
        "sine",
        "-t",
        "" + SECONDS,
        "-c:v",
        "mpeg2video",
        "-threads",
        "1",
        "-b:v",
        "" + videoBitRate,
        "-maxrate",
        "" + videoBitRate,
        "-bufsize",
        "" + videoBitRate / 2,
        "-g",
        "12",
        "-bf",
        "2",
        "-c:a",
        "mp2",
        "-b:a",
        "64k",
        name);
    return Files.readAllBytes(folder.resolve(name));
  }

  /** Returns the time of a stream's first picture. */
  String start(byte[] stream) throws IOException {
    return find(START, decode(stream, "-vf", "showinfo", "-frames:v", "1", "-f", "null", "-"));
  }

  /**
   * Returns the PSNR of the mean squared error. A picture that is missing repeats the one before.
   */
  double psnr(byte[] stream, String start) throws IOException {
    return Double.parseDouble(
        find(
            PSNR,
            decode(
                stream,
                "-i",
                "reference.y4m",
                "-lavfi",
                "[0:v]" + aligned(start) + "[a];[a][1:v]psnr=shortest=1",
                "-an",
                "-f",
                "null",
                "-")));
  }

  private static String aligned(String start) {
    return "setpts=PTS-"
        + start
        + "/TB,scale=352:288,fps=25:start_time=0,tpad=stop="
        + 25 * SECONDS
        + ":stop_mode=clone";
  }

  private String decode(byte[] stream, String... arguments) throws IOException {
    Path file = Files.write(folder.resolve(files.incrementAndGet() + ".ts"), stream);
    try {
      return run(
          Stream.concat(
                  Stream.of(
                      "-copyts",
                      "-max_error_rate",
                      "1",
                      "-threads",
                      "1",
                      "-f",
                      "mpegts",
                      "-i",
                      file.toString()),
                  Stream.of(arguments))
              .toArray(String[]::new));
    } finally {
      Files.delete(file);
    }
  }

  private static String find(Pattern pattern, String log) throws IOException {
    Matcher matcher = pattern.matcher(log);
    if (!matcher.find()) {
      throw new IOException("ffmpeg printed nothing like " + pattern);
    }
    return matcher.group(1);
  }

  private String run(String... arguments) throws IOException {
    Process process;
    try {
      process =
          new ProcessBuilder(
                  Stream.concat(
                          Stream.of("ffmpeg", "-nostdin", "-nostats", "-y"), Stream.of(arguments))
                      .toList())
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      throw new Experiment.UnavailableException(
          "it needs ffmpeg on the PATH (Debian's package ffmpeg)", e);
    }
    String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("ffmpeg failed: " + log.lines().reduce("", (earlier, last) -> last));
    }
    return log;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      for (Path file : all.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
