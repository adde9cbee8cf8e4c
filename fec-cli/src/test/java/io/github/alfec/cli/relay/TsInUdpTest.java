package io.github.alfec.cli.relay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.cli.Samples;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.mpegts.TsSplitter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TsInUdpTest {
  private static final int COUNT = 420;
  private static final String RECEIVER_REPORT = "81c90007 00000009 00000007" + "00".repeat(20);
  private static final String SENDER_REPORT =
      "80c80006 00000007" + "47".repeat(20) + "81ca0002 00000007 01016100";

  private final byte[] stream = stream();
  private final List<byte[]> found = new ArrayList<>();
  private final TsSplitter splitter = new TsSplitter(packet -> found.add(Datagram.copy(packet)));
  private final TsInUdp input = new TsInUdp(splitter);

  private static byte[] stream() {
    byte[] bytes = new byte[188 * COUNT];
    new Random(1).nextBytes(bytes);
    IntStream.range(0, COUNT)
        .forEach(i -> ByteBuffer.wrap(bytes).putInt(188 * i, 0x47010010 + i % 16));
    return bytes;
  }

  private static ByteBuffer hex(String text) {
    return ByteBuffer.wrap(HexFormat.of().parseHex(text.replace(" ", "")));
  }

  private List<ByteBuffer> cut(int from, int to, int size) {
    return IntStream.iterate(from, at -> at < to, at -> at + size)
        .mapToObj(at -> ByteBuffer.wrap(stream, at, Math.min(size, to - at)))
        .toList();
  }

  private static List<ByteBuffer> wrap(
      List<ByteBuffer> payloads, int ssrc, int flags, String more, String padding) {
    return IntStream.range(0, payloads.size())
        .mapToObj(
            i ->
                ByteBuffer.allocate(2000)
                    .put((byte) flags)
                    .put((byte) 33)
                    .putChar((char) (65_530 + i))
                    .putInt(90 * i)
                    .putInt(ssrc)
                    .put(hex(more))
                    .put(payloads.get(i))
                    .put(hex(padding))
                    .flip())
        .toList();
  }

  private static List<ByteBuffer> wrap(List<ByteBuffer> payloads, int ssrc) {
    return wrap(payloads, ssrc, 0x80, "", "");
  }

  private void send(List<ByteBuffer> datagrams) {
    datagrams.forEach(datagram -> assertTrue(input.add(datagram)));
  }

  private List<String> packets(int from, int to) {
    return Samples.hex(cut(188 * from, 188 * to, 188).stream().map(Datagram::copy).toList());
  }

  private void assertFound(List<String> expected) {
    splitter.flush();
    assertEquals(expected, Samples.hex(found));
  }

  @ParameterizedTest
  @CsvSource({"0,1472", "176,1472", "176,1328", "8,1472", "176,200", "50,100"})
  void bareDatagramsMayBeCutAnywhereAndStartLikeRtp(int joinedAt, int size) {
    for (int at = joinedAt; at < stream.length; at += size) {
      stream[at] = at % 188 < 4 ? stream[at] : (byte) 0x80;
    }
    send(cut(joinedAt, stream.length, size));
    assertFound(packets(joinedAt == 0 ? 0 : 1, COUNT));
  }

  @Test
  void aBareDatagramMayLookWhollyLikeRtp() {
    int at = 188 * 10 - 12;
    ByteBuffer.wrap(stream, at, 12).put(hex("80210001 00000000 00000007"));
    send(cut(0, at, 1472));
    send(cut(at, at + 1328, 1328));
    send(cut(at + 1328, stream.length, 1472));
    assertFound(packets(0, COUNT));
  }

  @ParameterizedTest
  @CsvSource({
    "0x80,'','',1316",
    "0x80,'','',188",
    "0x80,'','',1000",
    "0x82,0000004747000000,'',376",
    "0x90,bede000112000001,'',752",
    "0xa0,'',47000004,1316",
    "0xb1,00000001bede0000,000003,188"
  })
  void rtpLosesItsHeaderAndPadding(int flags, String more, String padding, int size) {
    send(wrap(cut(0, stream.length, size), 7, flags, more, padding));
    assertFound(packets(0, COUNT));
  }

  @ParameterizedTest
  @CsvSource({"true,1316", "true,1000", "false,1472"})
  void rtcpOnThePortStaysOut(boolean inRtp, int size) {
    List<ByteBuffer> payloads = cut(0, stream.length, size);
    for (ByteBuffer datagram : inRtp ? wrap(payloads, 7) : payloads) {
      send(List.of(hex(SENDER_REPORT), datagram, hex(RECEIVER_REPORT)));
    }
    assertFound(packets(0, COUNT));
    assertEquals(0, splitter.syncLosses());
  }

  @Test
  void otherTrafficOnAnRtpPortIsRefused() {
    List<ByteBuffer> datagrams = wrap(cut(0, stream.length, 1000), 7);
    send(datagrams.subList(0, 2));
    for (ByteBuffer datagram : datagrams.subList(2, datagrams.size())) {
      assertFalse(input.add(hex("00010000 2112a442" + "00".repeat(12))));
      assertFalse(input.add(hex("80600001 00000000 00000008" + "55".repeat(160))));
      send(List.of(datagram));
    }
    assertFound(packets(0, COUNT));
  }

  @Test
  void followsASenderThatRestartsInTheOtherForm() {
    send(cut(0, 188 * 100 + 60, 1472));
    send(wrap(cut(188 * 101, 188 * 200, 1316), 7));
    send(wrap(cut(188 * 200, 188 * 300, 1316), 8));
    send(cut(188 * 300, stream.length, 1472));
    assertFound(Stream.of(packets(0, 100), packets(101, COUNT)).flatMap(List::stream).toList());
  }

  @Test
  void followsARestartWithDatagramsTooShortToJudge() {
    send(wrap(cut(0, 188 * 70, 1316), 7));
    cut(188 * 70, stream.length, 100).forEach(input::add);
    splitter.flush();
    assertEquals(packets(100, COUNT), Samples.hex(found.subList(found.size() - 320, found.size())));
    assertTrue(packets(0, COUNT).containsAll(Samples.hex(found)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void wholePacketsDoNotWaitForTheNextDatagram(boolean inRtp) {
    List<ByteBuffer> first = cut(0, 188 * 7, 1316);
    send(inRtp ? wrap(first, 7) : first);
    assertEquals(packets(0, 7), Samples.hex(found));
  }

  @Test
  void headersThatOverrunTheDatagramYieldNothing() {
    for (int length = 0; length < 80; length++) {
      byte[] datagram = new byte[length];
      Arrays.fill(datagram, (byte) (0x90 + length % 48));
      send(List.of(ByteBuffer.wrap(datagram)));
    }
    assertFound(List.of());
  }
}
