package io.github.alfec.webrtc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.stream.Framing;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Inbox;
import io.github.alfec.stream.contract.Network;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A redundant block has no sequence number, so the receiver must work it out or leave it. */
class RedTest {
  private static final Framing RED = Framings.of("red:pt=63");

  private static byte[] audio(int number, int timestamp) {
    byte[] packet = new byte[52];
    new Random(number).nextBytes(packet);
    ByteBuffer.wrap(packet).putInt(0x806f0000 | number).putInt(timestamp).putInt(7);
    return packet;
  }

  /** Wraps a packet, with one redundant block if that is not null. */
  private static byte[] wrap(byte[] packet, byte[] block, int offset) {
    ByteBuffer red = ByteBuffer.allocate(packet.length + (block == null ? 1 : 5 + block.length));
    red.put(packet, 0, 12).put(1, (byte) 63);
    if (block != null) {
      red.putInt((0x80 | 111) << 24 | offset << 10 | block.length);
    }
    red.put((byte) 111).put(block == null ? new byte[0] : block);
    return red.put(packet, 12, packet.length - 12).array();
  }

  @ParameterizedTest
  @CsvSource({
    "3,0 480 960 2880 6720 10560,1 2",
    "4,0 480 960 1920 3840 4320 5280 6240 7200 11040,1 3 5 7 8",
    "4,0 1920 960 2880 4800 3840,1 2",
    "2,0 960 960 2880 3840,1 2",
    "2,0 480 960 2880 3840,1 2"
  })
  void unevenTimestampsPutNoBlockUnderAnotherNumber(int n, String timestamps, String lost) {
    int[] times = Stream.of(timestamps.split(" ")).mapToInt(Integer::parseInt).toArray();
    List<String> gaps = List.of(lost.split(" "));
    List<byte[]> sent = IntStream.range(0, times.length).mapToObj(i -> audio(i, times[i])).toList();
    List<Datagram> wire =
        Network.lose(Network.send(RED, "masks:k=1,n=" + n, sent), i -> gaps.contains("" + i));
    assertTrue(Inbox.of(RED, wire).indexesIn(sent).size() >= wire.size());
  }

  @Test
  void anEmptyBlockIsNoPacket() {
    List<byte[]> sent = IntStream.range(0, 9).mapToObj(i -> audio(i, 960 * i)).toList();
    List<Datagram> wire =
        sent.stream().map(p -> new Datagram(0, wrap(p, new byte[0], 960))).toList();
    assertEquals(8, Inbox.of(RED, Network.lose(wire, i -> i == 5)).indexesIn(sent).size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"flexfec-03", "flexfec"})
  void flexFecOverRedIsRefusedAndRebuildsNothingWrong(String name) {
    Framing framing =
        WebRtc.fromSdp(
            "m=video 9 RTP/AVP 111 63 49\na=rtpmap:63 red/90000\na=rtpmap:49 " + name + "/90000\n");
    List<byte[]> sent = IntStream.range(0, 40).mapToObj(i -> audio(i, 3000 * i)).toList();
    List<Datagram> wire =
        Network.send(framing, "masks:k=4,n=5", sent.stream().map(p -> wrap(p, null, 0)).toList());
    Inbox inbox = Inbox.of(framing, Network.lose(wire, i -> i == 21));
    assertEquals(39, inbox.indexesIn(sent).size());
    assertEquals(10, inbox.count(Counter.REFUSED));
  }
}
