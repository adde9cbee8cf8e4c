package io.github.alfec.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Codes;
import io.github.alfec.stream.Framings;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.contract.Datagram;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GStreamerUlpFecTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"-1|masks:k=10,n=13", "123|ldbogm:k=30,n=38"})
  void anUnmodifiedReceiverRecoversOurPacketsLive(int red, String spec, @TempDir Path folder)
      throws Exception {
    Program.require(folder, "/usr/bin/python3 -c __import__('gi').require_version('Gst','1.0')");
    InetSocketAddress target =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), Ports.free());
    String judge = Path.of("src/test/python/ulpfec_judge.py").toAbsolutePath().toString();
    List<Datagram> wire = new ArrayList<>();
    Sender sender =
        Framings.of("ulpfec:pt=122" + (red < 0 ? "" : ",red=" + red))
            .newSender(Codes.of(spec), Datagram.into(wire));
    List<String> lost = new ArrayList<>();
    Random random = new Random(1);
    try (Program gstreamer =
            new Program(
                    folder,
                    List.of("/usr/bin/python3", judge, "" + target.getPort(), "7", "" + red))
                .await("listening");
        DatagramChannel channel = DatagramChannel.open()) {
      for (int i = 0; i < 150; i++) {
        byte[] packet = new byte[50 + random.nextInt(900)];
        random.nextBytes(packet);
        sender.send(
            ByteBuffer.wrap(packet)
                .putInt(0, 0x80600000 | (i & 1) << 23 | (char) (65_500 + i))
                .putInt(4, i / 2 * 900)
                .putInt(8, 7),
            0);
        if (i % 30 == 14) {
          wire.remove(0);
          lost.add(HexFormat.of().formatHex(packet));
        }
        for (Datagram datagram : wire) {
          channel.send(ByteBuffer.wrap(datagram.bytes), target);
        }
        wire.clear();
        Thread.sleep(5);
      }
      String output = gstreamer.succeed();
      // GStreamer numbers what it puts out anew.
      lost.forEach(
          hex ->
              assertTrue(
                  output
                      .lines()
                      .anyMatch(
                          line ->
                              line.startsWith(hex.substring(0, 4))
                                  && line.endsWith(hex.substring(8))),
                  hex));
      assertTrue(
          output.contains("recovered " + lost.size()), output.substring(output.length() - 20));
    }
  }
}
