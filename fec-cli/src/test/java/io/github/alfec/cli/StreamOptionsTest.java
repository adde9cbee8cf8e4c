package io.github.alfec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.stream.Framings;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stream layer's options and warnings, as a user of the finished jar meets them. */
class StreamOptionsTest {
  @TempDir Path folder;

  private String fec(String arguments) throws IOException, InterruptedException {
    try (Program program = Program.fec(folder, arguments)) {
      return program.succeed();
    }
  }

  private void write(String name, List<byte[]> packets) throws IOException {
    Files.write(
        folder.resolve(name),
        Samples.capture(packets.stream().map(packet -> new Datagram(0, packet)).toList()));
  }

  private List<Datagram> read(String name) throws IOException {
    return Samples.read(Files.readAllBytes(folder.resolve(name)));
  }

  private static List<String> warnings(String output) {
    return output.lines().filter(line -> line.contains("warning")).toList();
  }

  @ParameterizedTest
  @CsvSource({"datagram,20%,480", "rtp,0.5,600", "rtp,5%,420", "cop3,20%,480", "cop3,10%,440"})
  void aRedundancyNeedsNoCode(String framing, String share, int datagrams) throws Exception {
    List<byte[]> sent = Samples.packets(framing, 400);
    write("in", sent);
    assertEquals(
        List.of(),
        warnings(
            fec(
                "protect --in in --out sent --repair-spread 30 --framing "
                    + framing
                    + " --redundancy "
                    + share)));
    assertEquals(datagrams, read("sent").size());
    Files.write(
        folder.resolve("lossy"), Samples.capture(Network.lose(read("sent"), i -> i % 113 == 5)));
    fec("repair --in lossy --out out --framing " + framing);
    assertEquals(Samples.hex(sent), Samples.hex(Samples.media(read("out"))));
  }

  @Test
  void costlyShortBlocksGetOneWarningThatNamesTheOption() throws Exception {
    write("in", Samples.packets("datagram", 100));
    String command = "protect --in in --out sent --code rs:k=80,n=100 --max-delay 0";
    List<String> warnings = warnings(fec(command));
    assertEquals(1, warnings.size());
    assertTrue(
        warnings.get(0).endsWith("SenderOptions.withRedundancy (fec protect --redundancy)"),
        warnings.get(0));
    assertEquals(List.of(), warnings(fec(command + " --redundancy 20%")));
  }

  @Test
  void aLimitGetsOneWarningThatSaysHowToRaiseIt() throws Exception {
    List<Datagram> wire =
        Network.send(
            Framings.of("datagram"),
            "staircase:k=12000,n=12020",
            Samples.packets("datagram", 12_000));
    Files.write(folder.resolve("lossy"), Samples.capture(Network.lose(wire, i -> i == 5)));
    List<String> warnings = warnings(fec("repair --in lossy --out out"));
    assertEquals(1, warnings.size());
    assertTrue(
        warnings.get(0).endsWith("withLimit(Limit.SOURCES, 12000) (fec repair --max-k 12000)"),
        warnings.get(0));
    assertEquals(List.of(), warnings(fec("repair --in lossy --out out --limit SOURCES=12000")));
    assertEquals(12_000, read("out").size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"rtp", "cop3"})
  void rtcpOnTheMediaPortPassesBothRelays(String framing) throws Exception {
    List<byte[]> sent = new ArrayList<>(Samples.packets(framing, 100));
    sent.add(50, HexFormat.of().parseHex("80c9000111223344"));
    write("in", sent);
    fec("protect --in in --out sent --redundancy 20% --framing " + framing);
    fec("repair --in sent --out out --order arrival --framing " + framing);
    assertEquals(Samples.hex(sent), Samples.hex(Samples.media(read("out"))));
  }
}
