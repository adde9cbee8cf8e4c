package io.github.alfec.cli;

import static org.junit.jupiter.api.Assertions.fail;

import io.github.alfec.cli.capture.CaptureReader;
import io.github.alfec.cli.capture.CaptureWriter;
import io.github.alfec.cli.capture.UdpPacket;
import io.github.alfec.stream.contract.Datagram;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Captures and streams for the tests. */
public final class Samples {
  /** The media port of every capture in the resources. */
  public static final int PORT = 25_000;

  private Samples() {}

  public static byte[] bytes(String resource) {
    try (InputStream in = Samples.class.getResourceAsStream("/" + resource)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a capture, with ports as offsets from {@link #PORT}. */
  public static List<Datagram> read(byte[] capture, Consumer<String> warnings) throws IOException {
    List<Datagram> wire = new ArrayList<>();
    try (CaptureReader reader =
        new CaptureReader("capture", new ByteArrayInputStream(capture), warnings)) {
      for (UdpPacket packet = reader.next(); packet != null; packet = reader.next()) {
        wire.add(new Datagram(packet.port() - PORT, Datagram.copy(packet.payload())));
      }
    }
    return wire;
  }

  public static List<Datagram> read(byte[] capture) throws IOException {
    return read(capture, warning -> fail(warning));
  }

  public static byte[] capture(List<Datagram> wire) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (CaptureWriter writer = new CaptureWriter(out)) {
      for (int i = 0; i < wire.size(); i++) {
        writer.write(
            new UdpPacket(
                1_000_000L * i, PORT + wire.get(i).port, ByteBuffer.wrap(wire.get(i).bytes)));
      }
    }
    return out.toByteArray();
  }

  public static List<byte[]> media(List<Datagram> wire) {
    return wire.stream()
        .filter(datagram -> datagram.port == 0)
        .map(datagram -> datagram.bytes)
        .toList();
  }

  public static List<String> hex(List<byte[]> packets) {
    return packets.stream().map(HexFormat.of()::formatHex).toList();
  }

  /**
   * Returns the packet of a stream that is at an index. It suits the framing, and holds the index.
   */
  public static byte[] packet(String framing, long index) {
    Random random = new Random(index);
    byte[] packet = new byte[framing.equals("ts") ? 188 : 20 + random.nextInt(100)];
    random.nextBytes(packet);
    return ByteBuffer.wrap(packet)
        .putInt(framing.equals("ts") ? 0x47010010 : 0x80210000 + (char) index)
        .putInt(8, 7)
        .putLong(12, index)
        .array();
  }

  public static List<byte[]> packets(String framing, int count) {
    return IntStream.range(0, count).mapToObj(index -> packet(framing, index)).toList();
  }

  /** Returns RTP packets whose timestamps rise as those of 20 ms of Opus do. */
  public static List<byte[]> voice(int count) {
    return IntStream.range(0, count)
        .mapToObj(index -> ByteBuffer.wrap(packet("rtp", index)).putInt(4, 960 * index).array())
        .toList();
  }
}
