package io.github.alfec.cli;

import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes a raw IP capture with any hosts, ports, times and fragments. */
public final class IpCapture {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  public IpCapture() {
    out.writeBytes(CaptureFiles.join("a1b2c3d4 0002 0004 00000000 00000000 0000ffff 00000065"));
  }

  public byte[] bytes() {
    return out.toByteArray();
  }

  /** Appends a whole datagram. */
  public void add(long millis, String from, int fromPort, String to, int port, byte[] payload) {
    byte[] udp = udp(from, fromPort, to, port, payload, false);
    addFragment(millis, from, to, 0, udp, 0, udp.length);
  }

  /** Appends the bytes of a UDP datagram from {@code start} to {@code end}. */
  void addFragment(long millis, String from, String to, int id, byte[] udp, int start, int end) {
    int more = end < udp.length ? 1 : 0;
    ByteBuffer ip = ByteBuffer.allocate(48 + end - start);
    if (from.contains(":")) {
      ip.putInt(0x60000000).putChar((char) (8 + end - start)).putChar((char) 0x2c40);
      ip.put(address(from)).put(address(to)).putInt(0x11000000 + start + more).putInt(id);
    } else {
      ip.putInt(0x45000000 + 20 + end - start).putChar((char) id);
      ip.putChar((char) (0x2000 * more + start / 8)).putInt(0x40110000);
      ip.put(address(from)).put(address(to));
    }
    int length = ip.put(udp, start, end - start).position();
    ByteBuffer record = ByteBuffer.allocate(16);
    record.putInt((int) (millis / 1000)).putInt((int) (millis % 1000 * 1000));
    out.writeBytes(record.putInt(length).putInt(length).array());
    out.write(ip.array(), 0, length);
  }

  static byte[] udp(String from, int fromPort, String to, int port, byte[] payload, boolean sum) {
    ByteBuffer udp = ByteBuffer.allocate(8 + payload.length);
    udp.putChar((char) fromPort).putChar((char) port).putInt(udp.limit() << 16).put(payload);
    byte[] covered = CaptureFiles.join(address(from), address(to), udp.array());
    ByteBuffer words = ByteBuffer.wrap(Arrays.copyOf(covered, (covered.length + 1) / 2 * 2));
    int total = 17 + udp.limit();
    while (words.hasRemaining()) {
      total += words.getChar();
      total = (total & 0xffff) + (total >> 16);
    }
    return udp.putChar(6, (char) (sum ? ~total : 0)).array();
  }

  private static byte[] address(String literal) {
    try {
      return InetAddress.getByName(literal).getAddress();
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
