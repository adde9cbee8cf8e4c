package io.github.alfec.cli.capture;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;

/** The two addresses in an IP header. */
record Hosts(InetAddress source, InetAddress destination) {
  /** Reads two addresses of a length, one after the other. */
  static Hosts read(ByteBuffer ip, int at, int length) {
    return new Hosts(address(ip, at, length), address(ip, at + length, length));
  }

  private static InetAddress address(ByteBuffer ip, int at, int length) {
    byte[] bytes = new byte[length];
    ip.get(at, bytes);
    try {
      return InetAddress.getByAddress(bytes);
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException("an IP address has 4 or 16 bytes, not " + length, e);
    }
  }

  /** Writes an address as tcpdump does, so that IPv6 has its first longest run of zeros cut. */
  static String text(InetAddress address) {
    return address.getHostAddress().replaceFirst("(?:^|:)(0(?::0)+)(?::|$)(?!.*\\b\\1:0\\b)", "::");
  }
}
