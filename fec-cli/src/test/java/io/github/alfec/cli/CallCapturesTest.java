package io.github.alfec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Inbox;
import io.github.alfec.stream.contract.Network;
import io.github.alfec.stream.scenario.LinearSystem;
import io.github.alfec.stream.scenario.RlcWire;
import io.github.alfec.stream.scenario.WebRtcWire;
import io.github.alfec.webrtc.WebRtc;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Streams that Chromium, GStreamer, pion and swif-codec sent, with synthetic content. */
class CallCapturesTest {
  /** These captures go to a port 1000 above the others'. */
  private static List<Datagram> capture(String name) throws IOException {
    return Samples.read(Samples.bytes("realtime/" + name + ".pcap")).stream()
        .map(datagram -> new Datagram(datagram.port - 1000, datagram.bytes))
        .toList();
  }

  private static Framing fromSdp(String name) {
    return WebRtc.fromSdp(
        new String(Samples.bytes("realtime/" + name + ".sdp"), StandardCharsets.UTF_8));
  }

  private static List<ByteBuffer> at(int port, List<Datagram> wire) {
    return wire.stream()
        .filter(datagram -> datagram.port == port)
        .map(datagram -> ByteBuffer.wrap(datagram.bytes))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gst-h264-red-ulpfec|ulpfec:pt=122,red=123",
        "gst-h264-ulpfec|ulpfec:pt=122",
        "gst-vp8-red-ulpfec-wrap|ulpfec:pt=122,red=123",
        "gst-vp8-red1-ulpfec|ulpfec:pt=122,red=123",
        "gst-vp8-ulpfec-longmask|ulpfec:pt=122",
        "gst-vp8-ulpfec-twcc|ulpfec:pt=122",
        "gst-vp8-ulpfec|ulpfec:pt=122",
        "pion-flexfec03-wrap|flexfec-03:pt=118",
        "chrome-h264-flexfec03|sdp",
        "chrome-vp8-flexfec03-ext|sdp",
        "chrome-vp8-red-ulpfec-ext|sdp",
        "chrome-vp8-red-ulpfec|sdp"
      })
  void parityRepairsExactlyWhatItDetermines(String name, String parameters) throws IOException {
    Framing framing = parameters.equals("sdp") ? fromSdp(name) : Framings.of(parameters);
    WebRtcWire format = WebRtcWire.of(framing.name());
    List<Datagram> wire = capture(name);
    Map<Long, ByteBuffer> media =
        at(0, wire).stream()
            .map(format::plain)
            .filter(plain -> !format.isParity(plain))
            .collect(Collectors.toMap(WebRtcWire::key, plain -> plain));
    Random random = new Random(1);
    long recovered = 0;
    for (int trial = 0; trial < 60; trial++) {
      int percent = 5 + trial % 4 * 12;
      List<Datagram> came =
          Network.reorder(
              Network.lose(wire, i -> random.nextInt(100) < percent), trial % 3 * 3, random);
      List<ByteBuffer> plain = at(0, came).stream().map(format::plain).toList();
      Set<Long> received =
          plain.stream()
              .filter(p -> !format.isParity(p))
              .map(WebRtcWire::key)
              .collect(Collectors.toSet());
      LinearSystem system = new LinearSystem();
      plain.stream()
          .filter(format::isParity)
          .forEach(
              parity ->
                  system.add(
                      format.members(parity).stream()
                          .filter(key -> !received.contains(key))
                          .collect(Collectors.toMap(key -> key, key -> 1))));
      Set<ByteBuffer> expected = new HashSet<>();
      received.forEach(key -> expected.add(media.get(key)));
      system
          .determined()
          .forEach(
              key ->
                  expected.add(
                      name.endsWith("-ext") ? withoutLateValues(media.get(key)) : media.get(key)));
      Inbox inbox = Inbox.of(framing, came);
      assertEquals(expected.size(), inbox.packets.size(), "trial " + trial);
      if (name.endsWith("-ext") && trial % 3 > 0) {
        // A packet that is overtaken by its parity is rebuilt before it comes.
        received.forEach(key -> expected.add(withoutLateValues(media.get(key))));
      }
      assertTrue(
          inbox.packets.stream().map(ByteBuffer::wrap).allMatch(expected::contains),
          "trial " + trial);
      assertEquals(0, inbox.count(Counter.MALFORMED));
      recovered += inbox.count(Counter.RECOVERED);
    }
    assertTrue(recovered > 0);
  }

  /** In these captures, ids 2 and 4 are late, and id 7 from its byte 7 on. */
  private static ByteBuffer withoutLateValues(ByteBuffer packet) {
    ByteBuffer copy = ByteBuffer.wrap(Datagram.copy(packet.duplicate()));
    for (int at = 16; at < WebRtcWire.payload(copy); at++) {
      int id = (copy.get(at) & 0xff) >> 4;
      int length = id == 0 ? 0 : (copy.get(at) & 15) + 1;
      for (int i = id == 2 || id == 4 ? 0 : id == 7 ? 7 : length; i < length; i++) {
        copy.put(at + 1 + i, (byte) 0);
      }
      at += length;
    }
    return copy;
  }

  @ParameterizedTest
  @CsvSource({"sdp", "red:pt=63", "ulpfec:red=63"})
  void redundantAudioFillsEachGapsLastPacket(String parameters) throws IOException {
    Framing framing =
        parameters.equals("sdp") ? fromSdp("chrome-opus-red") : Framings.of(parameters);
    List<Datagram> wire = capture("chrome-opus-red");
    List<ByteBuffer> sent = at(0, wire).stream().map(WebRtcWire.of("red:pt=63")::plain).toList();
    Inbox inbox =
        Inbox.of(framing, Network.lose(wire, i -> i % 10 == 4 || i % 10 == 6 || i % 10 == 7));
    assertEquals(
        sent.stream().filter(packet -> sent.indexOf(packet) % 10 != 6).toList(),
        inbox.packets.stream().map(ByteBuffer::wrap).toList());
  }

  @ParameterizedTest
  @CsvSource({"gf256-dense,256,8", "gf256-sparse-wrap,64,8", "gf2-sparse,128,1", "gf2-xor,128,1"})
  void aSlidingWindowRepairsWhatItDeterminesAndCanPlace(String name, int symbol, int field)
      throws IOException {
    Framing framing = Framings.of("rlc:symbol=" + symbol + ",field=" + field);
    RlcWire rlc = new RlcWire(symbol, field);
    List<Datagram> wire = capture("rlc-" + name);
    List<ByteBuffer> sources = at(0, wire);
    List<byte[]> sent =
        sources.stream().map(source -> Datagram.copy(source.slice(0, source.limit() - 4))).toList();
    Random random = new Random(1);
    long recovered = 0;
    for (int trial = 0; trial < 200; trial++) {
      int percent = 4 + trial % 4 * 6;
      List<Datagram> came =
          Network.reorder(
              Network.lose(wire, i -> random.nextInt(100) < percent), trial % 3 * 3, random);
      Set<Long> known = rlc.determined(at(0, came), at(2, came));
      Inbox inbox = Inbox.of(framing, came);
      List<Integer> delivered = inbox.indexesIn(sent);
      for (int i = 0; i < sent.size(); i++) {
        if (known.containsAll(rlc.symbols(sources.get(i))) && !delivered.contains(i)) {
          assertTrue(
              i == 0 ? name.endsWith("wrap") : !delivered.contains(i - 1),
              "trial " + trial + ", packet " + i);
        }
      }
      recovered += inbox.count(Counter.RECOVERED);
    }
    assertTrue(recovered > 0);
  }
}
