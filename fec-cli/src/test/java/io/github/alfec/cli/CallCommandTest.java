package io.github.alfec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Network;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallCommandTest {
  @TempDir Path folder;

  private String fec(int status, String command) {
    StringWriter text = new StringWriter();
    PrintWriter both = new PrintWriter(text, true);
    String[] words =
        Stream.of(command.split(" ", -1))
            .map(word -> word.replace("~", folder + File.separator))
            .toArray(String[]::new);
    assertEquals(status, Fec.run(both, both, words), text::toString);
    return text.toString();
  }

  private List<Datagram> read(String name) throws IOException {
    return Samples.read(Files.readAllBytes(folder.resolve(name)));
  }

  private static List<String> bodies(List<byte[]> packets) {
    return Samples.hex(packets).stream().map(hex -> hex.substring(8)).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rlc",
        "rlc:symbol=50,window=12,field=8",
        "flexfec-03:pt=49",
        "flexfec",
        "ulpfec:pt=122,red=123",
        "red"
      })
  void aRedundancyAloneProtectsAStream(String framing) throws IOException {
    List<byte[]> sent = Samples.voice(100);
    Files.write(
        folder.resolve("in.pcap"),
        Samples.capture(sent.stream().map(packet -> new Datagram(0, packet)).toList()));
    fec(0, "protect --in ~in.pcap --out ~all.pcap --redundancy 25% --framing " + framing);
    Files.write(
        folder.resolve("some.pcap"),
        Samples.capture(Network.lose(read("all.pcap"), i -> i % 30 == 7)));
    fec(0, "repair --in ~some.pcap --out ~out.pcap --framing " + framing);
    assertEquals(bodies(sent), bodies(Samples.media(read("out.pcap"))));
  }

  @ParameterizedTest
  @CsvSource({"rlc:symbol=200,rlc:symbol=163,symbol and field", "ulpfec:red=123,ulpfec,any red"})
  void endsThatDisagreeAreToldWhatToCompare(String sender, String receiver, String words)
      throws IOException {
    Files.write(
        folder.resolve("in.pcap"),
        Samples.capture(Samples.voice(100).stream().map(p -> new Datagram(0, p)).toList()));
    fec(0, "protect --in ~in.pcap --out ~all.pcap --redundancy 25% --framing " + sender);
    Files.write(
        folder.resolve("some.pcap"),
        Samples.capture(Network.lose(read("all.pcap"), i -> i % 30 == 7)));
    String repair = "repair --in ~some.pcap --out ~out.pcap --framing ";
    assertTrue(fec(0, repair + receiver).contains(words));
    assertFalse(fec(0, repair + sender).contains(words));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM"})
  void anSdpNamesTheFraming(String charset) throws IOException {
    Files.write(
        folder.resolve("in.pcap"), Samples.bytes("realtime/chrome-vp8-red-ulpfec-ext.pcap"));
    String sdp =
        new String(
            Samples.bytes("realtime/chrome-vp8-red-ulpfec-ext.sdp"), Charset.forName("UTF-8"));
    Files.writeString(folder.resolve("offer.sdp"), sdp, Charset.forName(charset));
    assertTrue(
        fec(0, "repair --in ~in.pcap --out ~out.pcap --sdp ~offer.sdp")
            .contains("ulpfec:pt=120,red=118"));
    assertEquals(76, read("out.pcap").size());
  }

  @Test
  void anSdpWithoutFecIsRefused() throws IOException {
    Files.writeString(
        folder.resolve("offer.sdp"), "m=video 9 RTP/AVP 96\r\na=rtpmap:96 VP8/90000\r\n");
    assertTrue(
        fec(2, "repair --in ~in.pcap --out ~out.pcap --sdp ~offer.sdp").contains("names no FEC"));
  }
}
