package io.github.alfec.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.cli.capture.CaptureReader;
import io.github.alfec.cli.capture.UdpPacket;
import io.github.alfec.cli.relay.UdpAddress;
import io.github.alfec.cli.relay.UdpInput;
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
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which stream of a capture {@code protect} and {@code repair} take, and what they say. */
class RelayCommandTest {
  private static final String SENDER = "10.0.0.1";
  private static final String GROUP = "239.1.1.1";
  private static final String COP3 = "cop3:columns=5,rows=4";

  @TempDir Path folder;
  private IpCapture capture = new IpCapture();
  private String err;

  /** Runs a command on the capture. A word that starts with ~ is a file in the folder. */
  private int fec(String command) throws IOException {
    Files.write(folder.resolve("in"), capture.bytes());
    StringWriter notes = new StringWriter();
    int status =
        Fec.run(
            new PrintWriter(notes, true),
            new PrintWriter(notes, true),
            Stream.of(command.split(" ", -1))
                .map(word -> word.replace("~", folder + File.separator))
                .toArray(String[]::new));
    err = notes.toString();
    return status;
  }

  private List<byte[]> output(String command) throws IOException {
    assertEquals(0, fec(command + " --in ~in --out ~out"), () -> err);
    return Samples.media(Samples.read(Files.readAllBytes(folder.resolve("out"))));
  }

  private void assertYields(List<byte[]> expected, String command) throws IOException {
    assertEquals(Samples.hex(expected), Samples.hex(output(command)));
  }

  private void assertSays(String text) {
    assertTrue(err.contains(text), err);
  }

  private void add(String from, String to, int port, List<Datagram> wire) {
    for (int i = 0; i < wire.size(); i++) {
      capture.add(i, from, 40_000, to, port + wire.get(i).port, wire.get(i).bytes);
    }
  }

  private static List<Datagram> bare(List<byte[]> packets) {
    return packets.stream().map(packet -> new Datagram(0, packet)).toList();
  }

  /** Returns RTP packets. All such streams have the same numbers and SSRC. */
  private static List<byte[]> media(int stream, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> Samples.packet("rtp", 65_536L * stream + i))
        .toList();
  }

  private static List<Datagram> lossyCop3(List<byte[]> media) {
    return Network.send(Framings.of("cop3"), COP3, media).stream()
        .filter(datagram -> !Arrays.equals(datagram.bytes, media.get(11)))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"10.0.0.1,239.1.1.1,239.1.1.2", "fd00::1,ff3e::1,ff3e:0:0:1::2"})
  void twoGroupsOnOnePortStayApart(String from, String one, String other) throws IOException {
    add(from, one, Samples.PORT, lossyCop3(media(1, 100)));
    add(from, other, Samples.PORT, lossyCop3(media(2, 200)));
    assertYields(media(2, 200), "repair --framing cop3 --port 25000");
    assertSays(other + " (199 datagrams), " + one + " (99 datagrams)");
    assertSays("taking only " + other + " (see --host)");
    assertYields(media(1, 100), "repair --framing cop3 --host " + one);
    assertFalse(err.contains("warning"), err);
  }

  @Test
  void ofTwoWayTrafficTheDirectionThatFitsIsTaken() throws IOException {
    add(SENDER, "10.0.0.2", Samples.PORT, lossyCop3(media(1, 40)));
    add("10.0.0.2", SENDER, Samples.PORT, bare(Samples.packets("ts", 300)));
    assertYields(media(1, 40), "repair --framing cop3");
  }

  @Test
  void twoSendersToOneGroupAreNamedAndOneCanBeChosen() throws IOException {
    add(SENDER, GROUP, Samples.PORT, bare(media(1, 20)));
    add("10.0.0.2", GROUP, Samples.PORT, bare(media(2, 20)));
    output("protect --code rs:k=4,n=5");
    assertSays("from 10.0.0.1, 10.0.0.2");
    assertSays("packets 40,");
    assertYields(media(2, 20), "protect --framing rtp --code rs:k=4,n=5 --host 10.0.0.2@" + GROUP);
  }

  @Test
  void repairPacketsMayHaveAGroupOfTheirOwn() throws IOException {
    for (Datagram datagram : lossyCop3(media(1, 100))) {
      add(SENDER, datagram.port == 0 ? GROUP : "239.1.1.2", Samples.PORT, List.of(datagram));
    }
    assertYields(media(1, 100), "repair --framing cop3");
    assertSays("recovered 1,");
  }

  @ParameterizedTest
  @CsvSource({"40000,53", "53,1500", "123,123", "5353,5353", "40000,1900"})
  void aServiceIsNotTakenForTheStream(int fromPort, int port) throws IOException {
    media(2, 100).forEach(bytes -> capture.add(0, SENDER, fromPort, "10.0.0.9", port, bytes));
    add(SENDER, GROUP, Samples.PORT, bare(media(1, 20)));
    for (String framing : List.of("datagram", "rtp")) {
      output("protect --code rs:k=4,n=5 --framing " + framing);
      assertSays("has the ports " + port + ", 25000; taking 25000");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "repair --framing datagram,6000",
    "repair --framing ts,7000",
    "repair --framing rtp,25000",
    "protect --code rs:k=4;n=5 --framing rtp,25000",
    "protect --code rs:k=4;n=5 --framing ts,8000",
    "protect --code rs:k=4;n=5 --framing datagram,2000"
  })
  void theBusiestStreamThatFitsTheFramingIsTaken(String command, int port) throws IOException {
    List<byte[]> ts = Samples.packets("ts", 30);
    add(SENDER, GROUP, 2000, bare(List.of(new byte[30_000])));
    add(SENDER, GROUP, 3000, bare(media(2, 5)));
    add(SENDER, GROUP, 6000, Network.send(Framings.of("datagram"), "rs:k=4,n=5", media(1, 20)));
    add(SENDER, GROUP, 7000, Network.send(Framings.of("ts"), "rs:k=10,n=12", ts));
    add(SENDER, GROUP, 8000, bare(ts));
    add(SENDER, GROUP, 25_000, Network.send(Framings.of("rtp"), "rs:k=4,n=40", media(1, 40)));
    output(command.replace(';', ','));
    assertSays("taking " + port + " ");
  }

  @Test
  void mediaIsTakenThoughItsRtcpAndParityHaveMoreTraffic() throws IOException {
    List<Datagram> wire = Network.send(Framings.of("cop3"), COP3, media(1, 200));
    add(SENDER, GROUP, Samples.PORT, wire.stream().filter(datagram -> datagram.port > 0).toList());
    add(SENDER, GROUP, Samples.PORT, bare(media(1, 4)));
    byte[] report = ByteBuffer.allocate(1000).putInt(0x80c800f9).array();
    add(SENDER, GROUP, Samples.PORT + 1, bare(List.of(report)));
    assertYields(media(1, 4), "protect --framing rtp --code rs:k=4,n=5");
    assertFalse(err.contains("warning"), err);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1|--in ~in --host 239.9.9.9|its destinations are 239.1.1.1",
        "1|--in ~in --host 10.9.9.9@239.1.1.1|its sources are 10.0.0.1",
        "1|--in ~in --host 239.1.1.1 --port 6000|its ports are 25000",
        "2|--in ~in --host television|takes IP addresses",
        "2|--in ~in --host 1::2::3|takes IP addresses",
        "2|--in udp://127.0.0.1:25000 --host 127.0.0.1|is not a capture",
        "2|--in udp://127.0.0.1@127.0.0.1:25000|multicast group",
        "2|--in udp://[::1]@239.1.1.1:25000|same IP version",
        "2|--in rtp://127.0.0.1:25000?pkt_size=1316|no options",
        "1|--in udp://[ff02::1]:25000|give --interface",
        "1|--in udp://[ff02::1%absent]:25000|no interface absent"
      })
  void aWrongAddressGetsOneLine(int status, String options, String cause) throws IOException {
    add(SENDER, GROUP, Samples.PORT, bare(media(1, 4)));
    assertEquals(status, fec("repair --framing rtp --out ~out " + options), () -> err);
    assertSays(cause);
    assertEquals(1, err.lines().count(), err);
  }

  private void addPacketsOf(int length) {
    capture = new IpCapture();
    List<byte[]> packets = media(1, 40).stream().map(rtp -> Arrays.copyOf(rtp, length)).toList();
    packets.forEach(packet -> Arrays.fill(packet, 12, length, packet[3]));
    add(SENDER, GROUP, Samples.PORT, bare(packets));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"datagram|rs:k=10,n=12", "rtp|rs:k=10,n=12", "cop3|" + COP3})
  void growingPastTheMtuGetsOneWarningWhoseAdviceWorks(String framing, String spec)
      throws IOException {
    String command = "protect --framing " + framing + " --code " + spec;
    addPacketsOf(1472);
    output(command);
    Matcher advice = Pattern.compile("MTU of 1500.* at most (\\d+) bytes").matcher(err);
    assertTrue(advice.find(), err);
    int size = Integer.parseInt(advice.group(1));
    assertFalse(advice.find(), err);
    addPacketsOf(size);
    output(command);
    assertFalse(err.contains("MTU"), err);
    assertTrue(
        Samples.read(Files.readAllBytes(folder.resolve("out"))).stream()
            .allMatch(datagram -> datagram.bytes.length <= 1472));
  }

  @Test
  void aBlockOfACaptureClosesAtItsDeadline() throws IOException {
    capture.add(0, SENDER, 40_000, GROUP, Samples.PORT, new byte[10]);
    capture.add(5000, SENDER, 40_000, GROUP, Samples.PORT, new byte[10]);
    output("protect --code rs:k=4,n=5 --max-delay 20");
    List<Long> millis = new ArrayList<>();
    try (CaptureReader reader = CaptureReader.open(folder.resolve("out"), warning -> {})) {
      for (UdpPacket packet = reader.next(); packet != null; packet = reader.next()) {
        millis.add(packet.nanos() / 1_000_000);
      }
    }
    assertEquals(List.of(0L, 20L, 5000L, 5020L), millis);
  }

  @Test
  void aTransportStreamRepairedToAnRtpAddressIsInRtp() throws IOException {
    List<byte[]> ts = Samples.packets("ts", 14);
    add(SENDER, GROUP, Samples.PORT, Network.send(Framings.of("ts"), "rs:k=14,n=16", ts));
    String address = "rtp://127.0.0.1:" + Ports.free();
    try (UdpInput player = new UdpInput(UdpAddress.parse(address, List.of(0), null), List.of(0))) {
      assertEquals(0, fec("repair --framing ts --in ~in --out " + address), () -> err);
      ByteBuffer first = player.next(30_000_000_000L).payload();
      ByteBuffer second = player.next(30_000_000_000L).payload();
      assertEquals(0x8021, first.getChar(0));
      assertEquals((char) (first.getChar(2) + 1), second.getChar(2));
      assertEquals(first.getInt(8), second.getInt(8));
      assertArrayEquals(ts.get(0), Datagram.copy(first.slice(12, 188)));
      assertArrayEquals(ts.get(13), Datagram.copy(second.position(12 + 6 * 188)));
    }
  }
}
