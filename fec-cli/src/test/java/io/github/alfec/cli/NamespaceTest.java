package io.github.alfec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.stream.contract.Datagram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Groups, routes and MTUs, in a network namespace of the test's own that leads nowhere. */
@Timeout(200)
@Tag("slow")
class NamespaceTest {
  private static final String ISOLATE =
      System.getProperty("user.name").equals("root")
          ? "unshare --net"
          : "unshare --map-root-user --net";
  private static final List<byte[]> SENT = Samples.packets("rtp", 40);
  private static final List<byte[]> LATER = Samples.packets("rtp", 80).subList(40, 80);

  @TempDir Path folder;

  @BeforeEach
  void prepare() throws Exception {
    Program.require(folder, ISOLATE + " ip link add name near type veth peer name far");
    write("in.pcap", SENT);
    write("later.pcap", LATER);
  }

  private void write(String name, List<byte[]> packets) throws IOException {
    Files.write(
        folder.resolve(name),
        Samples.capture(packets.stream().map(packet -> new Datagram(0, packet)).toList()));
  }

  private String run(String script) throws Exception {
    Files.writeString(
        folder.resolve("run.sh"),
        """
        set -e
        fec() { timeout 60 '%s' -XX:TieredStopAtLevel=1 -jar '%s' "$@"; }
        await() { for i in $(seq 300); do grep -qs "$1" "$2" && return; sleep 0.1; done; cat "$2"; false; }
        send() { fec protect --framing rtp --code rs:k=20,n=25 "$@"; }
        ip link set lo up
        ip link add name near type veth peer name far
        ip address add 10.0.0.1/24 dev near
        ip address add 10.0.0.2/24 dev near
        ip link set near up
        ip link set far up
        """
                .formatted(Program.JAVA, Program.JAR)
            + script);
    try (Program program = Program.start(folder, ISOLATE + " sh run.sh")) {
      return program.succeed();
    }
  }

  private void assertReceived(List<byte[]> expected) throws IOException {
    assertEquals(
        Samples.hex(expected),
        Samples.hex(Samples.media(Samples.read(Files.readAllBytes(folder.resolve("out.pcap"))))));
  }

  @ParameterizedTest
  @CsvSource({
    "udp://[ff02::1]:25000 --interface near",
    "rtp://[ff12::1234%near]:25000",
    "udp://[fe80::1]@[ff32::8000:1]:25000 --interface near",
    "udp://[fe80::1]:25000 --interface near"
  })
  void addressesOfOneLink(String address) throws Exception {
    Program.require(folder, ISOLATE + " ip address add fe80::1/64 dev lo");
    run(
        """
        set -f
        ip address add fe80::1/64 dev near nodad
        fec repair --framing rtp --in %1$s --out out.pcap --idle-exit 1 2>log &
        await listening log
        send --in in.pcap --out %1$s
        wait $!
        """
            .formatted(address));
    assertReceived(SENT);
  }

  @Test
  void aSourceSpecificGroupHearsOnlyItsSource() throws Exception {
    run(
        """
        fec repair --framing rtp --in udp://10.0.0.2@232.1.1.1:25000 --out out.pcap --idle-exit 1 2>log &
        await listening log
        send --in later.pcap --out udp://10.0.0.1@232.1.1.1:25000
        send --in in.pcap --out rtp://10.0.0.2@232.1.1.1:25000
        wait $!
        """);
    assertReceived(SENT);
  }

  @Test
  void aFileReachesTwoMembersOfAGroup() throws Exception {
    run(
        """
        fec receive --in udp://239.1.1.1:25000 --interface near --out one 2>first &
        first=$!
        fec receive --in udp://239.1.1.1:25000 --interface near --out two 2>second &
        await listening first
        await listening second
        fec send --in in.pcap --out udp://239.1.1.1:25000 --interface near
        wait $first
        wait $!
        """);
    assertEquals(-1, Files.mismatch(folder.resolve("in.pcap"), folder.resolve("one")));
    assertEquals(-1, Files.mismatch(folder.resolve("in.pcap"), folder.resolve("two")));
  }

  @Test
  void theRelayOutlivesItsRoute() throws Exception {
    String log =
        run(
            """
            ip address add 10.9.9.9/32 dev lo
            fec repair --framing rtp --in udp://10.9.9.9:25000 --out out.pcap --idle-exit 1 2>end &
            end=$!
            timeout 60 '%s' -XX:TieredStopAtLevel=1 -jar '%s' repair --framing rtp --in udp://127.0.0.1:26000 \\
              --out udp://10.9.9.9:25000 2>log &
            await listening end
            await listening log
            ip address del 10.9.9.9/32 dev lo
            send --in in.pcap --out udp://127.0.0.1:26000
            await 'dropped 40' log
            ip address add 10.9.9.9/32 dev lo
            send --in later.pcap --out udp://127.0.0.1:26000
            wait $end
            kill $!
            wait $!
            cat log
            """
                .formatted(Program.JAVA, Program.JAR));
    assertEquals(1, log.lines().filter(line -> line.contains("cannot send")).count(), log);
    assertTrue(log.strip().matches("(?s).*received 80, .*, dropped 40, overflowed 0"), log);
    assertReceived(LATER);
  }

  @Test
  void aFileOfWhichNothingCouldBeSentIsAFailedJob() throws Exception {
    String log = run("send --in in.pcap --out udp://10.9.9.9:25000 || echo status $?");
    assertTrue(log.matches("(?s).*dropped 50.*no datagram could be sent.*status 1\\s*"), log);
  }

  @Test
  void theMtuIsThatOfTheOutgoingInterface() throws Exception {
    write("long.pcap", SENT.stream().map(packet -> Arrays.copyOf(packet, 1328)).toList());
    String log =
        run(
            """
            ip link set near mtu 1300
            send --in long.pcap --out udp://239.1.1.1:25000 --interface near
            """);
    assertEquals(1, log.lines().filter(line -> line.contains("near's MTU of 1300")).count(), log);
  }
}
