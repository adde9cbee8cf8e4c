package io.github.alfec.stream;

import static io.github.alfec.stream.scenario.Scenario.MILLISECOND;
import static io.github.alfec.stream.scenario.Scenario.SECOND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Inbox;
import io.github.alfec.stream.contract.Network;
import io.github.alfec.stream.scenario.ApiEndpoints;
import io.github.alfec.stream.scenario.Scenario;
import io.github.alfec.stream.scenario.Weather;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RedundancyTest {
  private static final SenderOptions FIFTH = SenderOptions.defaults().withRedundancy(0.2);

  private static List<byte[]> packets(int count) {
    Random random = new Random(count);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                ByteBuffer.allocate(20 + random.nextInt(40))
                    .putInt(0x80600000 + i)
                    .putLong(1)
                    .putLong(random.nextLong())
                    .array())
        .toList();
  }

  private static List<Datagram> send(
      String framing, Code code, SenderOptions options, List<byte[]> packets) {
    List<Datagram> wire = new ArrayList<>();
    Sender sender = Framings.of(framing).newSender(code, options, Datagram.into(wire));
    packets.forEach(packet -> sender.send(ByteBuffer.wrap(packet), 0));
    sender.flush();
    return wire;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rs:k=60,n=90",
        "rs:k=60,n=66",
        "rs:k=60,n=72,interleave=6",
        "prs:k=60,n=72,protect=20",
        "staircase:k=60,n=90",
        "ldgm:k=60,n=72",
        "ldbogm:k=60,n=72,steps=50",
        "sec:k=60,n=72,degree=15",
        "nec:k=60,n=75,layout=systematic"
      })
  void aShortBlockGetsItsShareAndEveryPacketIsCovered(String spec) {
    Code code = Codes.of(spec);
    for (String framing : List.of("datagram", "rtp")) {
      for (int count : new int[] {1, 2, 5, 6, 15, 16, 33, 59}) {
        List<byte[]> sent = packets(count);
        List<Datagram> wire = send(framing, code, FIFTH, sent);
        assertEquals(count + Math.min((count + 4) / 5, code.symbolCount() - 60), wire.size());
        for (int i = 0; i < count; i++) {
          int lost = i;
          Inbox.of(Framings.of(framing), Network.lose(wire, j -> j == lost)).assertDelivered(sent);
        }
      }
    }
  }

  @Test
  void withoutItAShortBlockGetsAllAndWithZeroNone() {
    Code code = Codes.of("rs:k=20,n=24");
    assertEquals(1 + 4, send("datagram", code, SenderOptions.defaults(), packets(1)).size());
    assertEquals(45, send("datagram", code, FIFTH.withRedundancy(0), packets(45)).size());
    for (double wrong : new double[] {-0.1, Double.NaN, 1001}) {
      assertThrows(IllegalArgumentException.class, () -> FIFTH.withRedundancy(wrong));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"datagram|rs:k=200,n=240", "rtp|ldgm:k=150,n=180", "rtp|rs:k=20,n=24"})
  void videoFramesCostTheRedundancy(String framing, String spec) {
    Sender sender = Framings.of(framing).newSender(Codes.of(spec), FIFTH, (port, datagram) -> {});
    ByteBuffer packet = ByteBuffer.allocate(100);
    for (int frame = 2, number = 0; frame <= 150; frame++) {
      for (int i = 0; i < frame; i++) {
        sender.send(packet.putInt(0, 0x80600000 + number++), 0);
      }
      sender.flush();
    }
    assertEquals(
        1.205,
        (double) sender.count(Sender.Counter.DATAGRAMS) / sender.count(Sender.Counter.PACKETS),
        0.005);
  }

  @Test
  void repairLeavesEvenlyOverTheSpread() {
    Scenario scenario = voice(40, Weather.PERFECT.route(0, 1), 20 * MILLISECOND);
    assertEquals(
        List.of(0L, 20 * MILLISECOND, 40 * MILLISECOND),
        scenario.wire.stream().map(Scenario.Transit::sentAt).toList());
  }

  @Test
  void aSpreadSavesRepairFromItsPacketsFade() {
    long together = voice(0, Weather.FADES.route(0, 1), 200 * SECOND).packets.missing();
    long spread = voice(30, Weather.FADES.route(0, 1), 200 * SECOND).packets.missing();
    assertTrue(together > 500 && 10 * spread <= together, spread + " against " + together);
  }

  private static Scenario voice(int spreadMillis, Scenario.Route route, long duration) {
    Scenario scenario =
        new Scenario(
            ApiEndpoints::new,
            Framings.of("datagram"),
            Codes.of("rs:k=1,n=3"),
            ReceiverOptions.defaults().withInOrder(true),
            route,
            1);
    Scenario.Origin sender =
        scenario.newSender(
            0, SenderOptions.defaults().withRepairSpread(Duration.ofMillis(spreadMillis)));
    scenario.every(20 * MILLISECOND, 0, duration, i -> sender.send(1, i, 100));
    return scenario.run();
  }
}
