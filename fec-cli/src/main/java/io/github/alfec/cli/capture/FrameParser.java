package io.github.alfec.cli.capture;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Finds the UDP datagram in a link-layer frame, over IPv4 or IPv6, whole or in fragments. */
final class FrameParser {
  static final int UDP = 17;

  private final Reassembly reassembly = new Reassembly();

  /** Datagrams of which the capture saved only the start. */
  long truncated;

  /** The first link type that could not be read, or -1. */
  int unknownLinkType = -1;

  /** Returns how many datagrams had fragments that did not belong together. */
  long mismatched() {
    return reassembly.mismatched();
  }

  @Nullable Captured parse(Frames.Frame frame) {
    ByteBuffer ip = network(frame.linkType(), frame.bytes());
    if (ip == null || ip.limit() < 20) {
      return null;
    }
    int version = (ip.get(0) >> 4) & 0xf;
    long nanos = frame.nanos();
    ByteBuffer udp = version == 4 ? ipv4(nanos, ip) : version == 6 ? ipv6(nanos, ip) : null;
    if (udp == null || udp.limit() < 8 || udp.getChar(4) < 8 || udp.getChar(4) > udp.limit()) {
      return null;
    }
    return new Captured(
        hosts(ip),
        udp.getChar(0),
        new UdpPacket(nanos, udp.getChar(2), udp.slice(8, udp.getChar(4) - 8)));
  }

  private static Hosts hosts(ByteBuffer ip) {
    return ip.get(0) >> 4 == 4 ? Hosts.read(ip, 12, 4) : Hosts.read(ip, 8, 16);
  }

  private @Nullable ByteBuffer network(int linkType, ByteBuffer frame) {
    return switch (linkType) {
      case 1 -> afterEtherType(frame, 12, 14);
      case 113 -> afterEtherType(frame, 14, 16); // Linux cooked
      case 276 -> afterEtherType(frame, 0, 20); // Linux cooked, version 2
      case 0, 108 -> from(frame, 4); // BSD loopback
      case 12, 14, 101, 228, 229 -> frame; // raw IP
      default -> {
        unknownLinkType = unknownLinkType < 0 ? linkType : unknownLinkType;
        yield null;
      }
    };
  }

  private static @Nullable ByteBuffer afterEtherType(ByteBuffer frame, int typeAt, int headerEnd) {
    for (int at = typeAt, end = headerEnd; end <= frame.limit(); at = end + 2, end += 4) {
      int type = frame.getChar(at);
      if (type != 0x8100 && type != 0x88a8 && type != 0x9100) {
        return type == 0x0800 || type == 0x86dd ? from(frame, end) : null;
      }
    }
    return null;
  }

  private @Nullable ByteBuffer ipv4(long nanos, ByteBuffer ip) {
    int header = 4 * (ip.get(0) & 0xf);
    ByteBuffer body = ip.get(9) != UDP || header < 20 ? null : body(ip, header, ip.getChar(2));
    int fragment = ip.getChar(6) & 0x3fff;
    if (body == null || fragment == 0) {
      return body;
    }
    return reassembly.add(
        nanos, hosts(ip), ip.getChar(4), 8 * (fragment & 0x1fff), fragment >= 0x2000, body);
  }

  private @Nullable ByteBuffer ipv6(long nanos, ByteBuffer ip) {
    int end = 40 + ip.getChar(4);
    int next = ip.get(6);
    int at = 40;
    // Hop-by-hop, routing and destination options.
    while ((next == 0 || next == 43 || next == 60) && at + 8 <= ip.limit()) {
      next = ip.get(at);
      at += 8 + 8 * (ip.get(at + 1) & 0xff);
    }
    if (next != 44 || at + 8 > ip.limit() || ip.get(at) != UDP) {
      return next == UDP ? body(ip, at, end) : null;
    }
    ByteBuffer body = body(ip, at + 8, end);
    return body == null
        ? null
        : reassembly.add(
            nanos,
            hosts(ip),
            ip.getInt(at + 4),
            ip.getChar(at + 2) & 0xfff8,
            (ip.get(at + 3) & 1) != 0,
            body);
  }

  private @Nullable ByteBuffer body(ByteBuffer ip, int start, int end) {
    truncated += end > ip.limit() ? 1 : 0;
    return end > ip.limit() || start > end ? null : ip.slice(start, end - start);
  }

  private static @Nullable ByteBuffer from(ByteBuffer bytes, int start) {
    return start > bytes.limit() ? null : bytes.slice(start, bytes.limit() - start);
  }
}
