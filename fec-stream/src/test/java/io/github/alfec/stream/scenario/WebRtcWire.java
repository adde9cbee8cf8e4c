package io.github.alfec.stream.scenario;

import io.github.alfec.Spec;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads WebRTC's datagrams for the oracles, sharing no code with a receiver.
 *
 * @param scheme flexfec-03, flexfec, ulpfec or red
 * @param type the payload type of its parity, or -1
 * @param red that of RED, or -1
 */
public record WebRtcWire(String scheme, int type, int red) {
  /** Takes a framing's name, with all its parameters. */
  public static WebRtcWire of(String framing) {
    Spec spec = Spec.parse(framing);
    int type = spec.integer("pt", 0, 127);
    return spec.name().equals("red")
        ? new WebRtcWire("red", -1, type)
        : new WebRtcWire(spec.name(), type, spec.has("red") ? spec.integer("red", 0, 127) : -1);
  }

  public static int payload(ByteBuffer packet) {
    int at = 12 + 4 * (packet.get(0) & 15);
    return (packet.get(0) & 0x10) == 0 ? at : at + 4 + 4 * packet.getChar(at + 2);
  }

  /** Returns the packet without RED. */
  public ByteBuffer plain(ByteBuffer packet) {
    if ((packet.get(1) & 0x7f) != red) {
      return packet;
    }
    int header = payload(packet);
    int at = header;
    int skipped = 0;
    for (; packet.get(at) < 0; at += 4) {
      skipped += packet.getInt(at) & 1023;
    }
    int rest = packet.limit() - at - 1 - skipped;
    return ByteBuffer.allocate(header + rest)
        .put(0, packet, 0, header)
        .put(header, packet, at + 1 + skipped, rest)
        .put(1, (byte) ((packet.get(1) & 0x80) | packet.get(at)));
  }

  public boolean isParity(ByteBuffer plain) {
    return (plain.get(1) & 0x7f) == type;
  }

  /** Returns a media packet's SSRC and number as one. */
  public static long key(ByteBuffer plain) {
    return key(plain.getInt(8), plain.getChar(2));
  }

  private static long key(int ssrc, int number) {
    return (long) ssrc << 16 | (number & 0xffff);
  }

  /** Returns the keys of a parity packet's members. */
  public List<Long> members(ByteBuffer plain) {
    int at = payload(plain);
    boolean draft = scheme.equals("flexfec-03");
    boolean ulp = scheme.equals("ulpfec");
    int ssrc = plain.getInt(ulp ? 8 : draft ? at + 12 : 12);
    int base = plain.getChar(at + (ulp ? 2 : draft ? 16 : 8));
    String mask = "";
    if (ulp) {
      mask = bits(plain, at + 12, (plain.get(at) & 0x40) == 0 ? 2 : 6);
    }
    at += draft ? 18 : 10;
    for (int bytes = 2; !ulp && bytes <= 8; at += bytes, bytes *= 2) {
      String word = bits(plain, at, bytes);
      mask += word.substring(draft || bytes < 8 ? 1 : 0);
      if (word.startsWith(draft ? "1" : "0")) {
        break;
      }
    }
    List<Long> members = new ArrayList<>();
    for (int i = mask.indexOf('1'); i >= 0; i = mask.indexOf('1', i + 1)) {
      members.add(key(ssrc, base + i));
    }
    return members;
  }

  private static String bits(ByteBuffer in, int at, int bytes) {
    StringBuilder bits = new StringBuilder();
    for (int i = 0; i < bytes; i++) {
      bits.append(Integer.toBinaryString(0x100 | (in.get(at + i) & 0xff)).substring(1));
    }
    return bits.toString();
  }
}
