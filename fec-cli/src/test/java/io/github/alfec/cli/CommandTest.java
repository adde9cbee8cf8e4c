package io.github.alfec.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Codes;
import io.github.alfec.Decoding;
import io.github.alfec.plan.Channel;
import io.github.alfec.plan.Simulator;
import io.github.alfec.stream.Framings;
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
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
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
        "2|repair --in ~text --out ~text|are the same",
        "1|repair --in ~text --out ~new|not a pcap",
        "1|repair --in ~text --out ~no/new|no such folder",
        "2|repair --in udp://127.0.0.1 --out ~new|udp://HOST:PORT",
        "2|repair --in ~text --out ~new.ts|--framing ts",
        "2|protect --in ~text --out ~new --code lt:k=8 --framing rtp|systematic",
        "2|protect --in ~text --out ~new --code rs:k=8,n=9 --framing cop3|needs a cop3 code",
        "1|protect --in ~text --out ~new --code rs:k=8,n=9 --framing ts|not a transport stream",
        "2|protect --in 127.0.0.1:5000 --out ~new --redundancy 20%|write udp://127.0.0.1:5000",
        "2|repair --in ~text --out localhost:5000|write udp://localhost:5000",
        "2|simulate --code rs:k=8,n=10 --channel uniform:loss=5|did you mean 5%?",
        "2|simulate --code rs:k=8,n=10 --channel 5%|write uniform:loss=5%",
        "2|repair --in ~text --out ~new --max-wait soon|such as 100ms",
        "2|protcet|did you mean protect?",
        "2|tunnel --listen a --to b --max-client 3|did you mean --max-clients?",
        "2|tunnel --listen udp://::1:5000 --to udp://127.0.0.1:6000|in brackets",
        "2|plan --channel uniform:loss=5% --rate 50 --deadline 1s --redundancy much|--redundancy"
            + " takes",
        "2|help nothing|nothing",
        "2|plan --channel uniform:loss=1% --rate 50|give --rate and --deadline",
        "2|plan --channel uniform:loss=1% --rate 5M --deadline 1s --target 1%|packets a second",
        "2|plan --channel exact:lost=1 --rate 50 --deadline 1s --target 1%|blocks of one length",
        "2|tunnel --listen 127.0.0.1:5000 --to udp://127.0.0.1:5001|write udp://127.0.0.1:5000",
        "2|tunnel --listen udp://:5000 --to udp://127.0.0.1:5000|a loop",
        "2|tunnel --listen udp://127.0.0.1:5000 --to udp://:5001|needs a host"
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
    try (Program demo = inJvm(List.of("-Dalfec.kernel=vector"), "demo")) {
      demo.await(
          "fec: alfec.kernel=vector, but the JVM runs without --add-modules jdk.incubator.vector");
    }
  }

  @Test
  void forcingShufflesOnNarrowVectorsFails() throws Exception {
    try (Program demo =
        inJvm(
            List.of(
                "--add-modules=jdk.incubator.vector",
                "-Dalfec.kernel=vector",
                "-Dalfec.vector.bits=256",
                "-Dalfec.multiply=shuffle"),
            "demo")) {
      demo.await("fec: alfec.multiply=shuffle needs vectors of 512 bits, and these have 256");
    }
  }

  @Test
  void plansAndLists() {
    succeeds("plan --channel uniform:loss=2% --k 12 --n 16 --best");
    assertEquals("rs:k=12,n=16,matrix=cauchy,interleave=1", out.strip());
    succeeds("codecs");
    assertEquals(14, out.lines().filter(line -> !line.startsWith(" ")).count());
  }

  @Test
  void givesHelp() {
    StringWriter bare = new StringWriter();
    assertEquals(0, Fec.run(new PrintWriter(bare, true), new PrintWriter(new StringWriter())));
    succeeds("help");
    assertEquals(out, bare.toString());
    assertTrue(out.contains("Commands:") && out.contains("tunnel"), out);
    succeeds("help tunnel");
    assertTrue(out.contains("--max-clients") && !out.contains("Commands:"), out);
  }

  @Test
  void figuresMakeSense() {
    succeeds(
        "simulate --code prs:k=20,n=24,protect=5 rs:k=8,n=20 --channel uniform:loss=1%"
            + " gilbert:loss=1%,burst=2 --plot ~plot.svg");
    assertTrue(out.contains("none: whole after 2") && out.contains("under 0.0385%"), out);
    assertFalse(Pattern.compile(" -\\d| 0\\.0+% \\+-").matcher(out).find(), out);

    succeeds("plan --channel uniform:loss=5% --k 12 --n 16");
    List<String> ranks =
        Pattern.compile("(?m)^\\| (\\d+) ")
            .matcher(out)
            .results()
            .map(rank -> rank.group(1))
            .toList();
    assertEquals(
        IntStream.rangeClosed(1, Math.max(9, ranks.size())).mapToObj(Integer::toString).toList(),
        ranks);
  }

  @Test
  void aPlanForAStreamEndsWithCommandsThatWork() throws IOException {
    succeeds("plan --channel uniform:loss=5% --rate 50 --deadline 100ms --redundancy 50%");
    assertTrue(out.contains("Codes.of(\"rlc:k=2,n=3\")") && err.contains("trying"), out + err);
    List<String> commands =
        out.lines()
            .filter(line -> line.startsWith("  fec "))
            .map(line -> line.replaceAll("  fec | --in .*", ""))
            .toList();
    List<byte[]> sent = Samples.voice(100);
    Files.write(
        folder.resolve("in"),
        Samples.capture(sent.stream().map(packet -> new Datagram(0, packet)).toList()));
    succeeds(commands.get(0) + " --in ~in --out ~sent");
    Files.write(
        folder.resolve("lossy"), Samples.capture(Network.lose(read("sent"), i -> i % 10 == 7)));
    succeeds(commands.get(1) + " --in ~lossy --out ~out");
    assertEquals(
        Set.copyOf(Samples.hex(sent)), Set.copyOf(Samples.hex(Samples.media(read("out")))));
  }

  @Test
  void timesTakeUnits() throws IOException {
    Files.write(
        folder.resolve("in"),
        Samples.capture(
            Samples.voice(100).stream().map(packet -> new Datagram(0, packet)).toList()));
    Set<Integer> counts = new HashSet<>();
    for (String time : List.of("10", "10ms", "0.01s", "10000us")) {
      succeeds(
          "protect --in ~in --out ~out --code rs:k=50,n=51 --repair-spread 1ms --idle-exit 2s"
              + " --max-delay "
              + time);
      counts.add(read("out").size());
    }
    assertEquals(Set.of(110), counts);
  }

  @Test
  void aTraceIsTheGapsOfACapture() throws IOException {
    for (String framing : List.of("rtp", "datagram")) {
      List<Datagram> wire =
          Network.send(Framings.of(framing), "rs:k=10,n=10", Samples.packets(framing, 70_001));
      Path file =
          Files.write(
              folder.resolve("Trace 1.pcap"),
              Samples.capture(
                  Network.reorder(
                      Network.lose(wire, i -> i % 10 == 4 || i % 10 == 5), 3, new Random(1))));
      Channel trace = Channels.of("trace:" + file, null, warning -> {});
      assertEquals(0.2, trace.loss(10), 1e-5);
      assertEquals(
          1,
          new Simulator(20_000, 1, Decoding.GAUSSIAN, false)
              .overall(List.of(Codes.of("rs:k=8,n=10")), trace)
              .success()
              .mean());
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
        inJvm(List.of("--add-modules=jdk.incubator.vector", flag), "demo", "file")) {
      assertTrue(demo.succeed().contains(expected), demo.output());
    }
  }

  /** Starts the command in a JVM that has these flags and no others. */
  private Program inJvm(List<String> flags, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(Program.JAVA));
    command.addAll(flags);
    command.addAll(List.of("-jar", Program.JAR.toString()));
    command.addAll(List.of(arguments));
    return new Program(folder, command);
  }
}
