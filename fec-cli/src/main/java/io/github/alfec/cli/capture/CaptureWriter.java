package io.github.alfec.cli.capture;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** Writes classic pcap, with Ethernet, IPv4 and UDP headers from and to 127.0.0.1. */
public final class CaptureWriter implements Closeable {
  private static final int LOOPBACK = 0x7f000001;
  private static final int SOURCE_PORT = 49_152;
  private static final int MAX_PAYLOAD = 65_507;
  private static final int IP = 16 + 14;

  private final OutputStream out;
  private final byte[] bytes = new byte[IP + 28 + MAX_PAYLOAD];

  /** Writes the file's header. */
  public CaptureWriter(OutputStream target) throws IOException {
    out = new BufferedOutputStream(target, 1 << 16);
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(PcapFrames.MICROS)
        .putChar((char) 2)
        .putChar((char) 4)
        .putLong(0)
        .putInt(262_144)
        .putInt(1);
    out.write(bytes, 0, 24);
  }

  /** Appends a datagram. */
  public void write(UdpPacket packet) throws IOException {
    int length = packet.payload().remaining();
    if (length > MAX_PAYLOAD || packet.port() > 0xffff) {
      throw new IOException(
          length + " bytes for port " + packet.port() + " do not fit UDP over IPv4");
    }
    ByteBuffer record = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long micros = Math.max(0, packet.nanos()) / 1000;
    record
        .putInt((int) (micros / 1_000_000))
        .putInt((int) (micros % 1_000_000))
        .putInt(42 + length)
        .putInt(42 + length);
    record.order(ByteOrder.BIG_ENDIAN).putLong(0).putInt(0).putChar((char) 0x0800);
    record
        .putInt(0x45000000 + 28 + length)
        .putInt(0x4000)
        .putInt(0x40110000)
        .putInt(LOOPBACK)
        .putInt(LOOPBACK);
    int sum = IntStream.range(0, 10).map(i -> record.getChar(IP + 2 * i)).sum();
    sum = (sum & 0xffff) + (sum >> 16);
    record.putChar(IP + 10, (char) ~(sum + (sum >> 16)));
    record
        .putChar((char) SOURCE_PORT)
        .putChar((char) packet.port())
        .putChar((char) (8 + length))
        .putChar((char) 0)
        .put(packet.payload().duplicate());
    out.write(bytes, 0, record.position());
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
