package io.github.alfec.stream;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.Decoding;
import io.github.alfec.GeneratorGraph;
import io.github.alfec.core.GraphCodes;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Inbox;
import io.github.alfec.stream.contract.Network;
import io.github.alfec.stream.object.ObjectReceiver;
import io.github.alfec.stream.object.ObjectSender;
import io.github.alfec.stream.scenario.ApiEndpoints;
import io.github.alfec.stream.scenario.Oracle;
import io.github.alfec.stream.scenario.Scenario;
import io.github.alfec.stream.scenario.SituationSuite;
import io.github.alfec.stream.scenario.Weather;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatagramSituationTest extends SituationSuite {
  @Override
  protected Framing framing() {
    return Framings.of("datagram");
  }

  @Override
  protected Code code() {
    return Codes.of("rs:k=20,n=24");
  }

  @Test
  void twoLinksFarApartNeedNoRaisedLimit() {
    Scenario scenario =
        new Scenario(
            ApiEndpoints::new,
            framing(),
            Codes.of("rs:k=8,n=12"),
            ReceiverOptions.defaults(),
            Weather.TWO_LINKS.route(0, 1),
            1);
    steady(scenario, 1, 0, Scenario.MILLISECOND / 5, 0, 4 * Scenario.SECOND);
    assertEquals(Oracle.of(scenario.run()).cardinality(), 20_000 - scenario.packets.missing());
    assertEquals(0.05, scenario.report.loss(), 0.025);
  }

  @ParameterizedTest
  @ValueSource(ints = {30_000, 34_000, 40_000})
  void lossIsReportedAfterAnOutageOfManyRepairDatagrams(int outage) {
    Receiver receiver = framing().newReceiver((sequence, packet) -> {});
    long[] sent = {0};
    Sender sender =
        framing()
            .newSender(
                Codes.of("rs:k=4,n=11"),
                (port, datagram) -> {
                  long i = sent[0]++;
                  if (i < 40_000 || (i >= 40_000 + outage && i % 7 > 0)) {
                    receiver.receive(datagram, 50_000 * i);
                  }
                });
    while (sent[0] < 43_000 + outage) {
      sender.send(ByteBuffer.allocate(8), 50_000 * sent[0]);
    }
    assertEquals(1 / 7.0, receiver.report().loss(), 0.01);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Tag("long")
  void aThousandPeersAreRepairedWithinTheDefaultMemory(boolean inOrder) {
    Function<PacketSink, Receiver> group =
        framing()
            .newReceivers(
                ReceiverOptions.defaults()
                    .withInOrder(inOrder)
                    .withLimit(ReceiverOptions.Limit.BYTES, 256 << 20));
    List<Receiver> peers =
        Stream.generate(() -> group.apply((sequence, packet) -> {})).limit(1000).toList();
    List<Datagram> wire =
        Network.send(framing(), "rs:k=80,n=100", Collections.nCopies(160, new byte[1200]));
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < wire.size(); i++) {
      for (Receiver peer : peers) {
        if (random.nextInt(100) >= 3) {
          peer.receive(ByteBuffer.wrap(wire.get(i).bytes), 4 * Scenario.MILLISECOND * i);
        }
      }
    }
    assertEquals(
        160_000,
        peers.stream()
            .mapToLong(
                peer ->
                    peer.count(Receiver.Counter.RECEIVED) + peer.count(Receiver.Counter.RECOVERED))
            .sum());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lt:k=100,n=110",
        "lt:k=12,n=15",
        "nrlt:k=26,n=32",
        "uep:classes=20/80,share=0.5/0.5"
      })
  void aLinkThatLosesNothingDeliversEverything(String spec, @TempDir Path folder)
      throws IOException {
    Code code = Codes.of(spec);
    int usual = Math.min(code.symbolCount(), code.sourceCount() * 3 / 2 + 16);
    assertTrue(
        code.recoverable(IntStream.range(0, usual).toArray(), Decoding.GAUSSIAN).cardinality()
            < code.sourceCount());
    List<byte[]> sent = IntStream.range(0, 250).mapToObj(i -> new byte[] {(byte) i}).toList();
    Inbox.of(framing(), Network.send(framing(), spec, sent)).assertDelivered(sent);
    try (var file = Files.newByteChannel(Files.write(folder.resolve("in"), new byte[30_000]));
        ObjectReceiver receiver =
            ObjectReceiver.to(folder.resolve("out"), 30_000, ReceiverOptions.defaults())) {
      ObjectSender sender = new ObjectSender(file, code, 100);
      for (int i = 0; i < sender.datagramsPerPass(); i++) {
        receiver.receive(sender.next());
      }
      assertEquals(0, receiver.missingBytes());
    }
  }

  @Test
  void joiningOnRepairThatIsSpreadCountsNoLoss() {
    for (int micros = 0; micros < 10_000; micros += 450) {
      long joinedAt = Scenario.SECOND + 1000L * micros;
      Scenario scenario =
          scenario(IN_ORDER, Weather.losing((port, datagram, now) -> now < joinedAt));
      Scenario.Origin sender =
          scenario.newSender(0, SenderOptions.defaults().withRepairSpread(Duration.ofMillis(41)));
      scenario.every(Scenario.MILLISECOND / 2, 0, 2 * Scenario.SECOND, i -> sender.send(1, i, 100));
      assertEquals(0, scenario.run().count(Receiver.Counter.LOST));
    }
  }

  @Test
  void aCodeThatCanNeverBeWholeIsRefused() {
    Code allAlike =
        GraphCodes.xor(
            "alike:k=2",
            new GeneratorGraph() {
              @Override
              public int sourceCount() {
                return 2;
              }

              @Override
              public int symbolCount() {
                return 5;
              }

              @Override
              public int[] neighbors(int id) {
                return new int[] {0, 1};
              }

              @Override
              public int coefficient(int id, int source) {
                return 1;
              }
            });
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () -> framing().newSender(allAlike, (port, datagram) -> {}))
            .getMessage();
    assertTrue(message.contains("on a link that loses nothing"), message);
  }
}
