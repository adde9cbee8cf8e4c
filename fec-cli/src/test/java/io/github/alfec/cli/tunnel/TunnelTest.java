package io.github.alfec.cli.tunnel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.cli.Ports;
import io.github.alfec.cli.Program;
import io.github.alfec.cli.Samples;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.LossReport;
import io.github.alfec.stream.contract.Network;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clients, a tunnel's two ends with a lossy link between them, and a destination that echoes. */
@Timeout(100)
class TunnelTest {
  private static final InetSocketAddress ANY =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  private static final OptionalDouble AUTO = OptionalDouble.empty();

  private final List<AutoCloseable> open = new ArrayList<>();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final Set<InetSocketAddress> seenByDestination = ConcurrentHashMap.newKeySet();
  private final AtomicInteger up = new AtomicInteger();
  private final AtomicInteger down = new AtomicInteger();
  private final AtomicInteger longest = new AtomicInteger();
  private final Random random = new Random(1);
  private volatile double lossUp;
  private volatile double lossDown;
  private volatile InetSocketAddress clientEnd;
  private Tunnel server;
  private Tunnel client;

  private final class Client {
    final Set<ByteBuffer> awaited = ConcurrentHashMap.newKeySet();
    final AtomicInteger echoed = new AtomicInteger();
    final AtomicInteger wrong = new AtomicInteger();
    final Hop hop =
        keep(
            new Hop(
                (self, from, echo) ->
                    (awaited.remove(ByteBuffer.wrap(echo)) ? echoed : wrong).incrementAndGet()));
    final Random bytes = new Random(open.size());

    Client() throws IOException {}

    void send(int length) {
      byte[] datagram = new byte[length];
      bytes.nextBytes(datagram);
      awaited.add(ByteBuffer.wrap(datagram));
      hop.send(datagram, client.address());
    }
  }

  private <T extends AutoCloseable> T keep(T thing) {
    open.add(thing);
    return thing;
  }

  @AfterEach
  void close() throws Exception {
    for (AutoCloseable thing : open) {
      thing.close();
    }
  }

  private Tunnel end(boolean isServer, InetSocketAddress to, OptionalDouble redundancy, int clients)
      throws IOException {
    return keep(
        new Tunnel(
            new TunnelSettings(isServer, ANY, to, redundancy, Duration.ofMillis(20), clients),
            warnings::add));
  }

  private void start(OptionalDouble redundancy, int serverClients) throws IOException {
    Hop destination =
        keep(
            new Hop(
                (hop, from, datagram) -> {
                  seenByDestination.add(from);
                  hop.send(datagram, from);
                }));
    server = end(true, destination.address(), redundancy, serverClients);
    InetSocketAddress serverEnd = server.address();
    Hop link =
        keep(
            new Hop(
                (hop, from, datagram) -> {
                  boolean back = from.equals(serverEnd);
                  clientEnd = back ? clientEnd : from;
                  (back ? down : up).incrementAndGet();
                  longest.accumulateAndGet(datagram.length, Math::max);
                  if (random.nextDouble() >= (back ? lossDown : lossUp)) {
                    hop.send(datagram, back ? clientEnd : serverEnd);
                  }
                }));
    client = end(false, link.address(), redundancy, 16);
  }

  private void await(BooleanSupplier condition) throws InterruptedException {
    for (int i = 0; i < 500 && !condition.getAsBoolean(); i++) {
      Thread.sleep(10);
    }
    assertTrue(condition.getAsBoolean(), () -> warnings + " " + server.counters());
  }

  /** Sends 200 datagrams a second from each client, and returns the redundancy up and down. */
  private double[] talk(List<Client> clients, int each) throws InterruptedException {
    int upBefore = up.get();
    int downBefore = down.get();
    for (int i = 0; i < each; i++) {
      clients.forEach(one -> one.send(8 + one.bytes.nextInt(1368)));
      Thread.sleep(5);
    }
    double sent = (double) each * clients.size();
    return new double[] {(up.get() - upBefore) / sent - 1, (down.get() - downBefore) / sent - 1};
  }

  @Test
  void threeClientsGetTheirOwnEchoesThroughTenPercentLoss() throws Exception {
    lossUp = 0.1;
    lossDown = 0.1;
    start(AUTO, 16);
    List<Client> clients = List.of(new Client(), new Client(), new Client());
    talk(clients, 1200);
    await(() -> clients.stream().mapToInt(one -> one.echoed.get()).sum() >= 0.995 * 3600);
    clients.forEach(one -> assertEquals(0, one.wrong.get()));
    assertEquals(3, seenByDestination.size());
    assertTrue(longest.get() <= 1452, "1375 bytes must fit an MTU of 1500 over IPv6: " + longest);
    assertEquals(List.of(), warnings);
  }

  @Test
  void eachDirectionFollowsItsOwnLoss() throws Exception {
    lossUp = 0.01;
    start(AUTO, 16);
    List<Client> clients = List.of(new Client(), new Client(), new Client());
    talk(clients, 800);
    double[] mild = talk(clients, 200);
    assertTrue(mild[0] > 0.03 && mild[0] < 0.35 && mild[1] < 0.03, Arrays.toString(mild));
    lossUp = 0.15;
    talk(clients, 400);
    double[] harsh = talk(clients, 200);
    assertTrue(harsh[0] > 0.45 && harsh[1] < 0.03, Arrays.toString(harsh));
  }

  @Test
  void anyLengthCrossesAndThenTheTunnelIsSilent() throws Exception {
    start(OptionalDouble.of(0.2), 16);
    Client one = new Client();
    IntStream.of(1, 0, 2049, TunnelPacket.MAX_PAYLOAD, TunnelPacket.MAX_PAYLOAD + 1)
        .forEach(one::send);
    await(() -> one.echoed.get() == 4 && client.counters().dropped() == 1);
    assertEquals(1, seenByDestination.size());
    Thread.sleep(1200);
    int before = up.get() + down.get();
    Thread.sleep(700);
    assertEquals(before, up.get() + down.get());
  }

  @Test
  void theServerBoundsItsClients() throws Exception {
    start(AUTO, 2);
    List<Client> clients = List.of(new Client(), new Client(), new Client());
    talk(clients, 20);
    await(() -> clients.stream().map(one -> one.echoed.get()).toList().equals(List.of(20, 20, 0)));
    assertEquals(2, server.counters().clients());
    assertTrue(warnings.get(0).contains("--max-clients"), warnings.toString());
  }

  @Test
  void aRefusedEndDoesNotDisturbAnAdmittedOne() throws Exception {
    start(AUTO, 1);
    Client admitted = new Client();
    admitted.send(9);
    await(() -> admitted.echoed.get() == 1);
    Tunnel other = end(false, server.address(), AUTO, 16);
    AtomicInteger answers = new AtomicInteger();
    Hop refused = keep(new Hop((hop, from, datagram) -> answers.incrementAndGet()));
    for (int i = 0; i < 40; i++) {
      refused.send(new byte[9], other.address());
    }
    await(() -> server.counters().dropped() >= 40);
    talk(List.of(admitted), 10);
    await(() -> admitted.echoed.get() == 11);
    assertEquals(0, answers.get());
  }

  @Test
  void aReportGoesAloneEachTickUnlessDataCanTakeIt() {
    Link link = new Link(ANY, Duration.ofMillis(20));
    LossReport report = new LossReport(0.1, 1);
    TunnelPacket data = new TunnelPacket(1, Unpooled.EMPTY_BUFFER, null);
    for (int tick = 0; tick < 3; tick++) {
      link.hear(data, 0);
      assertEquals(report, link.tick(datagrams -> Optional.of(report)));
    }
    link.hear(data, 0);
    assertNull(link.reportFor(100));
    assertNull(link.tick(datagrams -> Optional.of(report)));
    assertEquals(report, link.reportFor(100));
  }

  @Test
  void theServerSendsNothingToAStranger() throws Exception {
    start(AUTO, 16);
    AtomicInteger answers = new AtomicInteger();
    Hop stranger = keep(new Hop((hop, from, datagram) -> answers.incrementAndGet()));
    stranger.send(new byte[40], server.address());
    stranger.send(new LossReport(0.5, 1).toBytes(), server.address());
    Network.send(Framings.of("datagram"), "rs:k=2,n=3", Samples.voice(4))
        .forEach(datagram -> stranger.send(datagram.bytes, server.address()));
    await(() -> server.counters().dropped() == 6);
    Thread.sleep(700);
    assertEquals(0, answers.get());
    assertEquals(Set.of(), seenByDestination);
  }

  @ParameterizedTest
  @CsvSource({
    "false,1,0,false,no answer",
    "true,0,1,false,without --server",
    "true,0,0,true,most repair"
  })
  void aLastingSymptomIsNamed(
      boolean isServer, int sent, int malformed, boolean most, String words) {
    Symptoms symptoms =
        new Symptoms(new TunnelSettings(isServer, ANY, ANY, AUTO, Duration.ZERO, 1), warnings::add);
    symptoms.tick(0, 0, false);
    assertEquals(List.of(), warnings);
    IntStream.range(0, Symptoms.TICKS).forEach(i -> symptoms.tick(sent, malformed, most));
    assertTrue(warnings.get(0).contains(words), warnings.toString());
  }

  @Test
  void aSilentSessionEndsOrGivesWay() {
    List<String> ended = new ArrayList<>();
    Sessions<Integer, String> sessions = new Sessions<>(2, ended::add);
    long second = 1_000_000_000;
    sessions.add(1, "busy", 0);
    sessions.add(2, "idle", 0);
    assertFalse(sessions.makeRoom(9 * second));
    sessions.touch(1, 9 * second);
    assertTrue(sessions.makeRoom(10 * second));
    sessions.expire(128 * second);
    assertEquals(List.of("idle"), ended);
    sessions.expire(129 * second);
    assertEquals(List.of("idle", "busy"), ended);
  }

  /** A recording of version 1, which every release must carry. */
  @Test
  void aRecordedClientIsUnderstood() throws Exception {
    Map<Integer, Set<String>> byPort = new ConcurrentHashMap<>();
    Hop destination =
        keep(
            new Hop(
                (hop, from, datagram) ->
                    byPort
                        .computeIfAbsent(from.getPort(), port -> ConcurrentHashMap.newKeySet())
                        .add(HexFormat.of().formatHex(datagram))));
    server = end(true, destination.address(), AUTO, 16);
    Hop old = keep(new Hop((hop, from, datagram) -> {}));
    Network.lose(Samples.read(Samples.bytes("wire-v1/tunnel.pcap")), i -> i % 11 == 1)
        .forEach(datagram -> old.send(datagram.bytes, server.address()));
    List<String> sent = Samples.hex(Samples.voice(20));
    await(
        () ->
            Set.copyOf(byPort.values())
                .equals(Set.of(Set.copyOf(sent.subList(0, 10)), Set.copyOf(sent.subList(10, 20)))));
    await(() -> server.counters().loss() == 0.2);
  }

  @Test
  void theCommandCarriesAndStopsCleanly(@TempDir Path folder) throws Exception {
    start(AUTO, 16);
    int port = Ports.free();
    try (Program near =
        Program.fec(
                folder,
                "tunnel --listen udp://127.0.0.1:"
                    + port
                    + " --to "
                    + Sockets.name(server.address()).replace("localhost", "127.0.0.1")
                    + " --redundancy 50% --max-delay 5ms")
            .await("listening")) {
      AtomicInteger echoes = new AtomicInteger();
      keep(new Hop((hop, from, datagram) -> echoes.incrementAndGet()))
          .send(new byte[9], new InetSocketAddress(ANY.getAddress(), port));
      await(() -> echoes.get() == 1);
      assertTrue(near.stop().contains("in all: clients 1; sent 1,"), near.output());
    }
  }
}
