package io.github.alfec.bench.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.bench.Program;
import io.github.alfec.bench.Samples;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Network;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandTest {
  @TempDir Path folder;
  private String out;
  private String err;

  /** Runs a command, in which a word that starts with ~ is a file in the folder. */
  private int fec(String command) {
    StringWriter results = new StringWriter();
    StringWriter notes = new StringWriter();
    int status =
        Fec.run(
            new PrintWriter(results, true),
            new PrintWriter(notes, true),
            Stream.of(command.split(" ", -1))
                .map(word -> word.replace("~", folder + File.separator))
                .toArray(String[]::new));
    out = results.toString();
    err = notes.toString();
    return status;
  }

  private void succeeds(String command) {
    assertEquals(0, fec(command), () -> out + err);
  }

  private List<Datagram> read(String name) throws IOException {
    return Samples.read(Files.readAllBytes(folder.resolve(name)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0|rs:k=80,n=100", "1|rs:k=80,n=100", "128001|lt:k=50", "50000|nec:k=30,n=60"})
  void theDemoRepairsAFile(int length, String spec) throws IOException {
    Files.write(folder.resolve("file"), new byte[length]);
    succeeds("demo ~file --code " + spec);
    assertTrue(out.contains("SHA-256    matches") && out.contains("kernel     plain"), out);
  }

  @Test
  void theDemoSaysHowMuchIsMissing() throws IOException {
    Files.write(folder.resolve("file"), new byte[12_800]);
    assertEquals(1, fec("demo ~file --code rs:k=10,n=10 --channel exact:lost=3"));
    assertTrue(out.contains("3 packets (3840 bytes, 30.0%) are missing"), out);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1|demo ~absent|no such file",
        "1|demo ~|is a folder",
        "2|demo --code rs:k=80|n is missing",
        "2|demo --channel pink|uniform, gilbert",
        "2|demo --channel gilbert:loss=90%,burst=2|at most 66.7%",
        "2|frobnicate|frobnicate",
        "2|simulate --code rs:k=8,n=10 --channel exact:lost=11|more than the 10",
        "2|simulate --code rs:k=8,n=10 --channel exact:lost=1 --trials 0|at least 1",
        "2|simulate --code rs:k=8,n=10 --channel exact:lost=1 --plot ~x.gif|.svg or .png",
        "1|simulate --code rs:k=8,n=10 --channel trace:~text|not a pcap",
        "2|plan --channel uniform:loss=1% --k 8|either --n or --target",
        "2|plan --channel uniform:loss=1% --k 8 --n 7|from k to",
        "2|reproduce nothing|soliton",
        "2|repair --in ~text --out ~text|are the same",
        "1|repair --in ~text --out ~new|not a pcap",
        "1|repair --in ~text --out ~no/new|no such folder",
        "2|repair --in udp://127.0.0.1 --out ~new|udp://HOST:PORT",
        "2|repair --in ~text --out ~new.ts|--framing ts",
        "2|protect --in ~text --out ~new --code lt:k=8 --framing rtp|systematic",
        "2|protect --in ~text --out ~new --code rs:k=8,n=9 --framing cop3|needs a cop3 code",
        "1|protect --in ~text --out ~new --code rs:k=8,n=9 --framing ts|not a transport stream",
        "2|bench --seconds 0|--seconds"
      })
  void aMistakeGetsOneLineAndLeavesNoFile(int status, String command, String cause)
      throws IOException {
    Files.writeString(folder.resolve("text"), "hello");
    assertEquals(status, fec(command), () -> err);
    assertTrue(err.startsWith("fec: ") && err.contains(cause) && err.lines().count() == 1, err);
    assertEquals("", out);
    assertEquals(List.of("text"), List.of(folder.toFile().list()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"datagram|lt:k=40,n=120", "rtp|rs:k=20,n=25", "cop3|cop3:columns=5,rows=4"})
  void protectsAndRepairsACapture(String framing, String spec) throws IOException {
    byte[] capture = Samples.bytes("captures/gst-l5-d4-vp8-varlen.pcap");
    Files.write(folder.resolve("in"), capture);
    succeeds("protect --in ~in --out ~sent --framing " + framing + " --code " + spec);
    List<Datagram> damaged =
        new ArrayList<>(
            Network.reorder(Network.lose(read("sent"), i -> i % 13 == 0), 5, new Random(1)));
    damaged.add(9, new Datagram(-24_947, new byte[30]));
    Files.write(folder.resolve("lossy"), Samples.capture(damaged));
    Files.writeString(folder.resolve("out"), "precious");
    assertEquals(1, fec("repair --in ~lossy --out ~out --port 53 --framing " + framing));
    assertEquals("precious", Files.readString(folder.resolve("out")));
    succeeds("repair --in ~lossy --out ~chosen --framing " + framing);
    assertTrue(err.contains("has the ports 53, 25000") && err.contains("taking 25000"), err);
    succeeds("repair --in ~lossy --out ~out --port 25000 --framing " + framing);
    assertEquals(
        Samples.hex(Samples.media(Samples.read(capture))), Samples.hex(Samples.media(read("out"))));
    assertEquals(-1, Files.mismatch(folder.resolve("out"), folder.resolve("chosen")));
  }

  @ParameterizedTest
  @CsvSource({"0,0,50,outside whole packets", "4,0,0,192-byte", "0,16,0,204-byte"})
  void protectsAndRepairsATransportStreamAsUsersHaveIt(
      int before, int after, int junk, String warning) throws IOException {
    byte[] clip = Samples.bytes("clip.ts");
    ByteBuffer input = ByteBuffer.allocate(junk + 600 * (188 + before + after));
    IntStream.range(0, 600)
        .forEach(i -> input.put(junk + before + i * (188 + before + after), clip, 188 * i, 188));
    Files.write(folder.resolve("in.ts"), input.array());
    succeeds(
        "protect --in ~in.ts --out ~sent --port 25000 --framing ts --code"
            + " nec:k=100,n=140,layout=systematic");
    assertTrue(err.contains(warning), err);
    Files.write(
        folder.resolve("lossy"), Samples.capture(Network.lose(read("sent"), i -> i % 21 == 0)));
    succeeds("repair --in ~lossy --out ~out.ts --framing ts");
    assertArrayEquals(clip, Files.readAllBytes(folder.resolve("out.ts")));
  }

  @Test
  void simulatesToCsvAndToAPlot() throws IOException {
    succeeds(
        "simulate --code rs:k=8,n=10 uep:classes=4/4,share=0.6/0.4 --channel exact:lost=2 --channel"
            + " exact:lost=3 --trials 50 --graphs 2 --csv --plot ~plot.svg");
    assertEquals(1 + 2 + 6, out.lines().count());
    assertTrue(
        out.contains("\"rs:k=8,n=10,matrix=rizzo,interleave=1\",exact:lost=3,all,0.000000000,"),
        out);
    assertTrue(Files.readString(folder.resolve("plot.svg")).contains("<svg"));
  }

  @Test
  void forcingAKernelThatIsMissingFails() throws Exception {
    try (Program demo =
        new Program(
            folder,
            List.of(
                Program.JAVA, "-Dalfec.kernel=vector", "-jar", Program.JAR.toString(), "demo"))) {
      demo.await(
          "fec: alfec.kernel=vector, but the JVM runs without --add-modules jdk.incubator.vector");
    }
  }

  @Test
  void plansAndLists() {
    succeeds("plan --channel uniform:loss=2% --k 12 --n 16 --best");
    assertEquals("rs:k=12,n=16,matrix=cauchy,interleave=1", out.strip());
    succeeds("codecs");
    assertEquals(11, out.lines().filter(line -> !line.startsWith(" ")).count());
  }

  @Test
  void theJarRunsItsBenchmarksAndLeavesThePeersOut() throws Exception {
    try (Program bench = Program.fec(folder, "bench --only rs --seconds 0.2");
        java.util.zip.ZipFile jar = new java.util.zip.ZipFile(Program.JAR.toFile())) {
      assertTrue(
          Pattern.compile("no JVM flag \\| \\d+ +\\| \\d+ ").matcher(bench.succeed()).find(),
          bench.output());
      assertTrue(jar.stream().noneMatch(entry -> entry.getName().startsWith("org/apache/hadoop")));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-Xss1m,kernel     vector",
    "-XX:TieredStopAtLevel=1,kernel     plain",
    "-Dalfec.kernel=plain,kernel     plain"
  })
  void theKernelIsChosenByWhatTheJvmHas(String flag, String expected) throws Exception {
    Files.write(folder.resolve("file"), new byte[10]);
    try (Program demo =
        new Program(
            folder,
            List.of(
                Program.JAVA,
                "--add-modules=jdk.incubator.vector",
                flag,
                "-jar",
                Program.JAR.toString(),
                "demo",
                "file"))) {
      assertTrue(demo.succeed().contains(expected), demo.output());
    }
  }
}
