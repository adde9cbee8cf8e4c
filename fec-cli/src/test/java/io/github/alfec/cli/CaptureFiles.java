package io.github.alfec.cli;

import io.github.alfec.stream.contract.Datagram;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes captures in the forms that Wireshark and tcpdump do, sharing no code with the reader. */
public final class CaptureFiles {
  private CaptureFiles() {}

  static byte[] join(Object... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Object part : parts) {
      out.writeBytes(
          part instanceof String hex
              ? HexFormat.of().parseHex(hex.replace(" ", ""))
              : (byte[]) part);
    }
    return out.toByteArray();
  }

  private static String word(int value) {
    return String.format("%04x", value);
  }

  static byte[] udp(byte[] payload) {
    return join("1234", word(Samples.PORT), word(8 + payload.length), "0000", payload);
  }

  static byte[] ipv4(int protocol, int fragment, byte[] body) {
    return join(
        "4600",
        word(24 + body.length),
        "0001",
        word(fragment),
        word(0x4000 + protocol),
        "0000 0a000001 0a000002 01010100",
        body);
  }

  /** With a hop-by-hop header, and a fragment header unless that is negative. */
  static byte[] ipv6(int fragment, byte[] body) {
    byte[] rest =
        fragment < 0
            ? join("1100 0104 00000000", body)
            : join("2c00 0104 00000000 1100", word(fragment), "00000009", body);
    return join("60000000", word(rest.length), "0040", new byte[32], rest);
  }

  /** Returns a pcap file whose frames are 1.5 s after 1970. */
  static byte[] pcap(ByteOrder order, boolean nanos, int linkType, List<byte[]> frames) {
    ByteBuffer out =
        ByteBuffer.allocate(1 << 16)
            .order(order)
            .putInt(nanos ? 0xa1b23c4d : 0xa1b2c3d4)
            .putChar((char) 2)
            .putChar((char) 4)
            .putLong(0)
            .putInt(65_535)
            .putInt(linkType);
    frames.forEach(
        frame ->
            out.putInt(1)
                .putInt(nanos ? 500_000_000 : 500_000)
                .putInt(frame.length)
                .putInt(frame.length)
                .put(frame));
    return Datagram.copy(out.flip());
  }

  /** Returns a pcapng section with an unused interface, another kind of block, and the frames. */
  static byte[] pcapng(ByteOrder order, boolean nanos, int linkType, List<byte[]> frames) {
    ByteBuffer out =
        ByteBuffer.allocate(1 << 16)
            .order(order)
            .putInt(0x0a0d0d0a)
            .putInt(28)
            .putInt(0x1a2b3c4d)
            .putChar((char) 1)
            .putChar((char) 0)
            .putLong(-1)
            .putInt(28);
    out.putInt(1).putInt(20).putChar((char) 105).putChar((char) 0).putInt(0).putInt(20);
    out.putInt(1)
        .putInt(40)
        .putChar((char) linkType)
        .putChar((char) 0)
        .putInt(0)
        .putChar((char) 2)
        .putChar((char) 2)
        .put(join("6c6f0000"));
    out.putChar((char) 9)
        .putChar((char) 1)
        .put(join(nanos ? "09" : "06", "000000"))
        .putInt(0)
        .putInt(40);
    out.putInt(4).putInt(16).putInt(0).putInt(16);
    for (byte[] frame : frames) {
      int padded = (frame.length + 3) / 4 * 4;
      out.putInt(6)
          .putInt(32 + padded)
          .putInt(1)
          .putInt(0)
          .putInt(nanos ? 1_500_000_000 : 1_500_000)
          .putInt(frame.length)
          .putInt(frame.length)
          .put(Arrays.copyOf(frame, padded))
          .putInt(32 + padded);
    }
    return Datagram.copy(out.flip());
  }

  /** Returns captures of every form. Each holds the payload once, among other traffic. */
  public static List<byte[]> everyForm(byte[] payload) {
    String macs = "00".repeat(12);
    List<Map.Entry<Integer, String>> links =
        List.of(
            Map.entry(1, macs + "TYPE"),
            Map.entry(1, macs + "88a8 0001 8100 0002 TYPE"),
            Map.entry(113, macs + "0000 TYPE"),
            Map.entry(276, "TYPE" + "00".repeat(18)),
            Map.entry(0, "02000000"),
            Map.entry(108, "00000002"),
            Map.entry(101, ""));
    byte[] udp = udp(payload);
    byte[] head = Arrays.copyOf(udp, 16);
    byte[] tail = Arrays.copyOfRange(udp, 16, udp.length);
    List<List<byte[]>> networks =
        List.of(
            List.of(ipv4(6, 0, udp), ipv4(17, 0x4000, udp)),
            List.of(ipv6(-1, udp)),
            List.of(ipv4(17, 2, tail), ipv4(17, 0x2000, head)),
            List.of(ipv6(1, head), ipv6(16, tail)));
    List<byte[]> files = new ArrayList<>();
    for (Map.Entry<Integer, String> link : links) {
      for (List<byte[]> packets : networks) {
        List<byte[]> frames =
            Stream.concat(
                    Stream.of(
                        join(link.getValue().replace("TYPE", "0806"), new byte[28]), new byte[3]),
                    packets.stream()
                        .map(
                            ip ->
                                join(
                                    link.getValue()
                                        .replace("TYPE", ip[0] == 0x60 ? "86dd" : "0800"),
                                    ip,
                                    "deadbeef")))
                .toList();
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
          for (boolean nanos : List.of(false, true)) {
            files.add(pcap(order, nanos, link.getKey(), frames));
            files.add(
                join(
                    pcapng(ByteOrder.LITTLE_ENDIAN, false, 1, List.of()),
                    pcapng(order, nanos, link.getKey(), frames)));
          }
        }
      }
    }
    return files;
  }
}
