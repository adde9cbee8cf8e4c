package io.github.alfec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Inbox;
import io.github.alfec.stream.contract.Network;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The recorded streams of FFmpeg and GStreamer, and a scripted staggered one. */
class Cop3CapturesTest {
  /** Leaves out FFmpeg's RTCP, at port + 1. */
  private static List<Datagram> read(String name) throws IOException {
    return Samples.read(Samples.bytes("captures/" + name + ".pcap")).stream()
        .filter(datagram -> datagram.port != 1)
        .toList();
  }

  static Stream<String> captures() {
    return Stream.of(
        "ffmpeg-l10-d4",
        "ffmpeg-l5-d5",
        "gst-l4-d4-wrap",
        "gst-l5-d4-vp8-varlen",
        "gst-l6-d5-column-only",
        "synthetic-l4-d5-staggered");
  }

  @ParameterizedTest
  @MethodSource("captures")
  void ourParityEqualsTheirs(String name) throws IOException {
    List<Datagram> theirs = read(name);
    Datagram column =
        theirs.stream().filter(datagram -> datagram.port == 2).findFirst().orElseThrow();
    List<Datagram> ours =
        Network.send(
            Framings.of(name.contains("staggered") ? "cop3-staggered" : "cop3"),
            "cop3:columns=" + column.bytes[25] + ",rows=" + column.bytes[26],
            Samples.media(theirs));
    // All but the FEC packet's own sequence number, timestamp and SSRC.
    Function<Datagram, String> fields =
        datagram ->
            datagram.port
                + HexFormat.of().formatHex(datagram.bytes, 0, 2)
                + HexFormat.of().formatHex(datagram.bytes, 12, datagram.bytes.length);
    Set<String> made = ours.stream().map(fields).collect(Collectors.toSet());
    assertEquals(
        0, theirs.stream().filter(datagram -> !made.contains(fields.apply(datagram))).count());
  }

  @ParameterizedTest
  @MethodSource("captures")
  void isRepairedAsFarAsXorAllows(String name) throws IOException {
    List<Datagram> wire = read(name);
    List<byte[]> sent = Samples.media(wire);
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double loss = trial * 0.0015;
      List<Datagram> arrived = Network.lose(wire, i -> random.nextDouble() < loss);
      Inbox inbox =
          Inbox.of(
              Framings.of("cop3"),
              Network.reorder(Network.repeat(arrived, 0.1, random), trial % 20, random));
      assertEquals(determined(arrived, sent), inbox.indexesIn(sent), "trial " + trial);
      assertEquals(0, inbox.count(Receiver.Counter.MALFORMED));
    }
  }

  /** Eliminates over GF(2), by the sequence numbers alone. */
  private static List<Integer> determined(List<Datagram> arrived, List<byte[]> sent) {
    int first = ByteBuffer.wrap(sent.get(0)).getChar(2);
    Map<Integer, BitSet> basis = new HashMap<>();
    UnaryOperator<BitSet> reduce =
        row -> {
          while (basis.containsKey(row.nextSetBit(0))) {
            row.xor(basis.get(row.nextSetBit(0)));
          }
          return row;
        };
    for (Datagram datagram : arrived) {
      BitSet row = new BitSet();
      for (int j = 0; j < (datagram.port == 0 ? 1 : datagram.bytes[26]); j++) {
        row.set(
            (char)
                (ByteBuffer.wrap(datagram.bytes).getChar(datagram.port == 0 ? 2 : 12)
                    + (j == 0 ? 0 : j * datagram.bytes[25])
                    - first));
      }
      if (!reduce.apply(row).isEmpty()) {
        basis.put(row.nextSetBit(0), row);
      }
    }
    return IntStream.range(0, sent.size())
        .filter(
            i -> {
              BitSet unit = new BitSet();
              unit.set(i);
              return reduce.apply(unit).isEmpty();
            })
        .boxed()
        .toList();
  }
}
