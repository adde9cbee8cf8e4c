package io.github.alfec.cli;

import io.github.alfec.cli.capture.CaptureReader;
import io.github.alfec.cli.capture.UdpPacket;
import io.github.alfec.plan.Channel;
import io.github.alfec.stream.wire.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The losses of a capture, found from the gaps in the numbers of its RTP packets or of our own
 * datagrams.
 */
final class CapturedLosses {
  /** A longer step is taken for a restart, as in RFC 3550. */
  private static final int MAX_GAP = 3000;

  private static final int MAX_LENGTH = 1 << 28;

  private CapturedLosses() {}

  static Channel read(Path file, @Nullable Integer wantedPort, Consumer<String> warnings)
      throws IOException {
    int port = CaptureReader.mediaPort(file, wantedPort, warnings);
    Map<Integer, Run> runs = new HashMap<>();
    try (CaptureReader reader = CaptureReader.open(file, warnings)) {
      for (UdpPacket packet = reader.next(); packet != null; packet = reader.next()) {
        ByteBuffer bytes = packet.payload();
        if (packet.port() == port && bytes.limit() >= 12) {
          boolean ours =
              bytes.get(0) == (byte) 0xf1
                  && (bytes.get(1) == Wire.SOURCE
                      || bytes.get(1) == Wire.CODED
                      || bytes.get(1) == Wire.TS);
          boolean rtp = (bytes.get(0) & 0xc0) == 0x80 && (bytes.get(1) & 0xf8) != 200;
          int stream = bytes.getInt(ours ? 4 : 8);
          if ((ours || rtp) && (runs.size() < 256 || runs.containsKey(stream))) {
            runs.computeIfAbsent(stream, unused -> new Run(bytes.getChar(2))).add(bytes.getChar(2));
          }
        }
      }
    }
    BitSet longest =
        runs.values().stream()
            .map(run -> run.arrived)
            .max(Comparator.comparingInt(BitSet::cardinality))
            .orElseThrow(
                () ->
                    new IOException(
                        file
                            + " has no RTP or alfec packets on port "
                            + port
                            + ", so it shows no loss pattern"));
    BitSet lost = longest.get(longest.nextSetBit(0), longest.length());
    int packets = lost.length();
    lost.flip(0, packets);
    return Channel.trace(file.toString(), lost, packets);
  }

  /** The packets of one stream. */
  private static final class Run {
    final BitSet arrived = new BitSet();
    int newest = MAX_GAP;
    int newestNumber;

    Run(int number) {
      newestNumber = number;
    }

    void add(int number) {
      int step = (short) (number - newestNumber);
      step = Math.abs(step) > MAX_GAP ? 1 : step;
      if (newest < MAX_LENGTH) {
        arrived.set(newest + step);
        newestNumber = step > 0 ? number : newestNumber;
        newest += Math.max(0, step);
      }
    }
  }
}
