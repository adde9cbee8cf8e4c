package io.github.alfec.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.cli.relay.UdpAddress;
import io.github.alfec.cli.relay.UdpOutput;
import io.github.alfec.stream.contract.Datagram;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command over real sockets: against FFmpeg, GStreamer and itself. */
@Timeout(200)
@Tag("slow")
class LiveTest {
  private static final String SYNC = " sync=false async=false";

  @TempDir Path folder;

  private void assertWeRepair(IntFunction<String> sender, int lastDrop) throws Exception {
    int port = Ports.free();
    try (Program repair =
            Program.fec(
                    folder,
                    "repair --framing cop3 --in udp://127.0.0.1:"
                        + port
                        + " --out out.pcap --port 25000 --idle-exit 2")
                .await("listening");
        LossyRelay relay = new LossyRelay(port, lastDrop);
        Program peer = Program.start(folder, sender.apply(relay.port))) {
      peer.succeed();
      String log = repair.succeed();
      assertTrue(relay.dropped.get() >= 3 && log.contains("lost 0"), log);
      assertEquals(
          Samples.hex(relay.media),
          Samples.hex(Samples.media(Samples.read(Files.readAllBytes(folder.resolve("out.pcap"))))));
    }
  }

  @Test
  void ffmpegToUs() throws Exception {
    Program.require(folder, "ffmpeg -version");
    assertWeRepair(
        port ->
            "ffmpeg -nostdin -v error -re -f lavfi -i testsrc=size=320x240:rate=25 -f lavfi -i sine"
                + " -t 3 -c:v mpeg2video -b:v 500k -g 12 -bf 2 -c:a mp2 -f rtp_mpegts -fec"
                + " prompeg=l=5:d=5 rtp://127.0.0.1:"
                + port
                + "?localaddr=127.0.0.1",
        100);
  }

  @Test
  void gstreamerToUs() throws Exception {
    Program.require(folder, "gst-inspect-1.0 rtpst2022-1-fecenc");
    Files.write(folder.resolve("clip.ts"), Samples.bytes("clip.ts"));
    String sink = " ! udpsink host=127.0.0.1 bind-address=127.0.0.1 port=";
    assertWeRepair(
        port ->
            "gst-launch-1.0 -q filesrc location=clip.ts blocksize=1316 !"
                + " video/mpegts,systemstream=true,packetsize=188 ! identity sleep-time=5000 !"
                + " rtpmp2tpay ssrc=0 seqnum-offset=65500 ! rtpst2022-1-fecenc name=enc columns=4"
                + " rows=4"
                + sink
                + port
                + SYNC
                + " enc.fec_0"
                + sink
                + (port + 2)
                + SYNC
                + " enc.fec_1"
                + sink
                + (port + 4)
                + SYNC,
        70);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cop3", "cop3-staggered"})
  void usToGstreamer(String framing) throws Exception {
    Program.require(folder, "gst-inspect-1.0 rtpst2022-1-fecdec");
    List<Datagram> media =
        Samples.read(Samples.bytes("captures/gst-l4-d4-wrap.pcap")).stream()
            .filter(datagram -> datagram.port == 0)
            .toList();
    Files.write(folder.resolve("in.pcap"), Samples.capture(media));
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    media.forEach(datagram -> expected.write(datagram.bytes, 12, datagram.bytes.length - 12));
    int port = Ports.free();
    String source = " udpsrc address=127.0.0.1 port=";
    Path out = folder.resolve("out.ts");
    try (Program gstreamer =
            Program.start(
                    folder,
                    "gst-launch-1.0"
                        + source
                        + port
                        + " caps=application/x-rtp,media=video,clock-rate=90000,encoding-name=MP2T,payload=33"
                        + " ! rtpst2022-1-fecdec name=dec size-time=3000000000 ! rtpjitterbuffer"
                        + " latency=1500 ! rtpmp2tdepay ! filesink location=out.ts"
                        + " buffer-mode=unbuffered"
                        + SYNC
                        + source
                        + (port + 2)
                        + " caps=application/x-rtp ! dec.fec_0"
                        + source
                        + (port + 4)
                        + " caps=application/x-rtp ! dec.fec_1")
                .await("New clock");
        LossyRelay relay = new LossyRelay(port, 100);
        Program protect =
            Program.fec(
                folder,
                "protect --framing "
                    + framing
                    + " --code cop3:columns=5,rows=5"
                    + (framing.equals("cop3") ? ",parity=columns" : "")
                    + " --in in.pcap --out udp://127.0.0.1:"
                    + relay.port)) {
      protect.succeed();
      for (int i = 0; i < 300 && Files.size(out) < expected.size(); i++) {
        Thread.sleep(50);
      }
      assertTrue(relay.dropped.get() >= 3);
      assertArrayEquals(expected.toByteArray(), Files.readAllBytes(out), gstreamer.output());
    }
  }

  @Test
  void aTransportStreamRunsLiveAndStoppingFlushesBothEnds() throws Exception {
    byte[] clip = Samples.bytes("clip.ts");
    int first = Ports.free();
    int second = Ports.free();
    try (Program repair =
            Program.fec(
                folder, "repair --framing ts --in udp://127.0.0.1:" + second + " --out out.ts");
        LossyRelay relay = new LossyRelay(second, 1000);
        Program protect =
            Program.fec(
                    folder,
                    "protect --framing ts --code rs:k=100,n=140 --max-delay 100000 --in"
                        + " udp://127.0.0.1:"
                        + first
                        + " --out udp://127.0.0.1:"
                        + relay.port)
                .await("listening");
        UdpOutput source =
            new UdpOutput(UdpAddress.parse("udp://127.0.0.1:" + first, List.of(0), null), 0)) {
      repair.await("listening");
      for (int at = 0; at < clip.length; at += 1000) {
        source.write(0, 0, ByteBuffer.wrap(clip, at, Math.min(1000, clip.length - at)));
        Thread.sleep(2);
      }
      protect.await("packets ");
      assertTrue(protect.stop().contains("packets 600"));
      Thread.sleep(300);
      assertTrue(repair.stop().contains("lost 0"));
      assertTrue(relay.dropped.get() > 0);
      assertArrayEquals(clip, Files.readAllBytes(folder.resolve("out.ts")));
    }
  }

  @Test
  void multicastInANetworkNamespaceOfItsOwn() throws Exception {
    String isolate =
        System.getProperty("user.name").equals("root")
            ? "unshare --net"
            : "unshare --map-root-user --net";
    Program.require(folder, isolate + " ip link set lo up multicast on");
    List<byte[]> sent = Samples.packets("rtp", 200);
    Files.write(
        folder.resolve("in.pcap"),
        Samples.capture(sent.stream().map(packet -> new Datagram(0, packet)).toList()));
    Files.writeString(
        folder.resolve("run.sh"),
        """
        set -e
        fec() { timeout 60 '%s' -jar '%s' "$@"; }
        ip link set lo up multicast on
        ip route add 224.0.0.0/4 dev lo
        fec repair --framing rtp --in udp://239.1.2.3:25000 --out out.pcap --idle-exit 1 2>repair.log &
        for i in $(seq 300); do grep -qs listening repair.log || sleep 0.1; done
        fec protect --framing rtp --code rs:k=20,n=25 --in in.pcap --out udp://239.1.2.3:25000 --interface lo
        wait $!
        cat repair.log
        """
            .formatted(Program.JAVA, Program.JAR));
    try (Program script = Program.start(folder, isolate + " sh run.sh")) {
      assertTrue(script.succeed().contains("datagrams 250, received"), script.output());
    }
    assertEquals(
        Samples.hex(sent),
        Samples.hex(Samples.media(Samples.read(Files.readAllBytes(folder.resolve("out.pcap"))))));
  }
}
