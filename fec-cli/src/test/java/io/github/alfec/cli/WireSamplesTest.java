package io.github.alfec.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.stream.Framings;
import io.github.alfec.stream.LossReport;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Inbox;
import io.github.alfec.stream.contract.Network;
import io.github.alfec.stream.object.ObjectReceiver;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Recordings of version 1 of each format. Every release must decode them; never record them again.
 */
class WireSamplesTest {
  @ParameterizedTest
  @CsvSource({"datagram,datagram", "datagram-fountain,datagram", "rtp,rtp", "cop3,cop3"})
  void aStreamIsRepaired(String name, String framing) throws IOException {
    List<byte[]> sent =
        Samples.packets(framing, 50).stream()
            .filter(packet -> !framing.equals("rtp") || packet[3] % 9 != 7)
            .toList();
    Inbox inbox =
        Inbox.of(
            Framings.of(framing),
            Network.lose(
                Samples.read(Samples.bytes("wire-v1/" + name + ".pcap")), i -> i % 11 == 1));
    inbox.assertDelivered(sent);
    assertTrue(inbox.count(Receiver.Counter.RECOVERED) > 0);
    assertEquals(0, inbox.count(Receiver.Counter.LOST));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rlc|rlc:symbol=64",
        "flexfec-03|flexfec-03:pt=49",
        "flexfec|flexfec:pt=110",
        "ulpfec|ulpfec:pt=122,red=123",
        "red|red:pt=63"
      })
  void aCallIsRepaired(String name, String framing) throws IOException {
    Inbox inbox =
        Inbox.of(
            Framings.of(framing),
            Network.lose(
                Samples.read(Samples.bytes("wire-v1/" + name + ".pcap")), i -> i % 11 == 1));
    List<byte[]> sent = Samples.voice(50);
    assertEquals(sent.size(), inbox.packets.size());
    // ULPFEC takes its own numbers among the media's.
    for (int i = 0; i < sent.size(); i++) {
      System.arraycopy(inbox.packets.get(i), 2, sent.get(i), 2, name.equals("ulpfec") ? 2 : 0);
    }
    inbox.assertDelivered(sent);
    assertTrue(inbox.count(Receiver.Counter.RECOVERED) >= 4);
  }

  @Test
  void aReceptionThatWasStoppedGoesOn(@TempDir Path folder) throws IOException {
    for (String name :
        List.of("object.091aeac9427dd06d.fec-part", "object.091aeac9427dd06d.fec-log")) {
      Files.write(folder.resolve(name), Samples.bytes("wire-v1/" + name));
    }
    try (ObjectReceiver receiver =
        ObjectReceiver.resumable(folder.resolve("object"), 9999, ReceiverOptions.defaults())) {
      for (Datagram datagram :
          Samples.read(Samples.bytes("wire-v1/object-raptorq.pcap")).subList(0, 12)) {
        receiver.receive(ByteBuffer.wrap(datagram.bytes));
      }
    }
    assertArrayEquals(
        Arrays.copyOf(Samples.bytes("clip.ts"), 3001),
        Files.readAllBytes(folder.resolve("object")));
  }

  @Test
  void aTransportStreamIsRepaired() throws IOException {
    byte[] clip = Samples.bytes("clip.ts");
    Inbox.of(
            Framings.of("ts"),
            Network.lose(Samples.read(Samples.bytes("wire-v1/ts.pcap")), i -> i % 11 == 1))
        .assertDelivered(
            IntStream.range(0, 600)
                .mapToObj(i -> Arrays.copyOfRange(clip, 188 * i, 188 * i + 188))
                .toList());
  }

  @Test
  void anObjectIsRebuilt(@TempDir Path folder) throws IOException {
    try (ObjectReceiver receiver =
        ObjectReceiver.to(folder.resolve("object"), 9999, ReceiverOptions.defaults())) {
      for (Datagram datagram :
          Network.lose(Samples.read(Samples.bytes("wire-v1/object.pcap")), i -> i % 11 == 1)) {
        receiver.receive(ByteBuffer.wrap(datagram.bytes));
      }
    }
    assertArrayEquals(
        Arrays.copyOf(Samples.bytes("clip.ts"), 3001),
        Files.readAllBytes(folder.resolve("object")));
  }

  @Test
  void aLossReportIsRead() {
    assertEquals(
        Optional.of(new LossReport(0.2, 2.5)),
        LossReport.parse(ByteBuffer.wrap(Samples.bytes("wire-v1/report.bin"))));
  }
}
