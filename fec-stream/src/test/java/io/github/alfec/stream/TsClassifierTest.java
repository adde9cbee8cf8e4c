package io.github.alfec.stream;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.github.alfec.stream.mpegts.TsClassifier;
import io.github.alfec.stream.mpegts.TsClassifier.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TsClassifierTest {
  private final List<byte[]> stream = new ArrayList<>();
  private int continuity;

  private static List<Kind> classify(List<byte[]> packets, List<Integer> ranks) {
    Kind[] kinds = new Kind[packets.size()];
    ranks.addAll(Collections.nCopies(packets.size(), -1));
    TsClassifier classifier =
        new TsClassifier(
            (index, kind, rank) -> {
              assertNull(kinds[(int) index]);
              kinds[(int) index] = kind;
              ranks.set((int) index, rank);
            });
    packets.forEach(packet -> classifier.add(ByteBuffer.wrap(packet)));
    classifier.flush();
    return List.of(kinds);
  }

  @ParameterizedTest
  @ValueSource(strings = {"h264-aac", "hevc-aac", "mpeg2-mp2-cbr"})
  void agreesWithFfprobe(String name) throws IOException {
    Clip clip = Clip.read(name);
    List<String> labels = List.of("PSI", "pcr_only", "audio", "I", "P", "B", "unknown", "null");
    List<Integer> ranks = new ArrayList<>();
    assertEquals(
        clip.labels(),
        classify(clip.packets(), ranks).stream().map(kind -> labels.get(kind.ordinal())).toList());
    for (int i = 0; i < ranks.size(); i++) {
      byte[] packet = clip.packets().get(i);
      boolean clock = (packet[3] & 0x20) != 0 && packet[4] != 0 && (packet[5] & 0x10) != 0;
      assertEquals(
          clock ? 0 : Map.of("P", 1, "B", 2, "null", 2).getOrDefault(clip.labels().get(i), 0),
          ranks.get(i));
    }
  }

  /** Appends a unit, in as many packets as it takes. */
  private void unit(int pid, String hex) {
    byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
    for (int at = 0; at < bytes.length; at += 184) {
      byte[] packet = new byte[188];
      Arrays.fill(packet, (byte) 0xff);
      stream.add(
          ByteBuffer.wrap(packet)
              .put((byte) 0x47)
              .putChar((char) (pid | (at == 0 ? 0x4000 : 0)))
              .put((byte) (0x10 | (continuity++ & 15)))
              .put(bytes, at, Math.min(184, bytes.length - at))
              .array());
    }
  }

  private static String section(int table, int id, String body) {
    String hex =
        String.format(
                "%02x%04x%04xc10000", table, 0xb000 + 9 + body.replace(" ", "").length() / 2, id)
            + body.replace(" ", "");
    int crc = -1;
    for (byte b : HexFormat.of().parseHex(hex)) {
      for (int bit = 7; bit >= 0; bit--) {
        crc = (crc << 1) ^ (((crc >>> 31) ^ ((b >> bit) & 1)) * 0x04c11db7);
      }
    }
    return hex + String.format("%08x", crc);
  }

  private Kind kindOf(int pid, String payload) {
    unit(pid, "000001e0 0000 8000 00" + payload);
    return classify(stream, new ArrayList<>()).get(stream.size() - 1);
  }

  @Test
  void followsSeveralProgramsLongTablesAndChanges() {
    assertEquals(Kind.UNKNOWN, kindOf(0x201, ""));
    unit(0, "00" + section(0, 1, "0000e010 0001e777 0002e777 0003e888"));
    unit(
        0x777,
        "00"
            + section(
                2,
                1,
                "e200 f0ca 80c8"
                    + "00".repeat(200)
                    + "81e201f000 06e202f003 6a0100 06e203f003 560100"));
    unit(
        0x777,
        "00"
            + section(2, 9, "e300 f000")
            + section(2, 2, "e300 f000 1be300f000 06e301f006 050441432d33"));
    unit(0x888, "02aaaa" + section(2, 3, "e400 f000 87e401f000 11e402f000 24e400f000"));
    for (int pid : new int[] {0x201, 0x202, 0x301, 0x401, 0x402}) {
      assertEquals(Kind.AUDIO, kindOf(pid, ""));
    }
    assertEquals(Kind.UNKNOWN, kindOf(0x203, ""));
    assertEquals(Kind.B_FRAME, kindOf(0x300, "00".repeat(173) + "000001 41 a8"));
    assertEquals(Kind.B_FRAME, kindOf(0x300, "1234"));
    assertEquals(Kind.P_FRAME, kindOf(0x400, "000001 4401 c4 80 000001 0201 c4"));
    unit(0x777, "00" + section(2, 2, "e300 f000 0fe300f000").replace("0fe3", "0fe4"));
    assertEquals(Kind.P_FRAME, kindOf(0x300, "000001 41 c0"), "a damaged table is ignored");
    unit(0x777, "00" + section(2, 2, "e300 f000 0fe300f000"));
    assertEquals(Kind.AUDIO, kindOf(0x300, ""));
    assertEquals(Kind.UNKNOWN, kindOf(0x301, ""));
    unit(0, "00" + section(0, 1, "0001e777"));
    assertEquals(Kind.UNKNOWN, kindOf(0x401, ""));
    assertEquals(Kind.UNKNOWN, kindOf(0x888, ""));
    assertEquals(Kind.AUDIO, kindOf(0x201, ""));
    stream.get(stream.size() - 1)[3] |= (byte) 0x80;
    List<Integer> ranks = new ArrayList<>();
    assertEquals(Kind.UNKNOWN, classify(stream, ranks).get(stream.size() - 1), "scrambled");
    assertEquals(1, ranks.get(stream.size() - 1));
  }

  @ParameterizedTest
  @CsvSource({
    "84,,,AUDIO",
    "87,,,AUDIO",
    "a1,,,AUDIO",
    "a2,,,AUDIO",
    "82,,,AUDIO",
    "83,,,AUDIO",
    "80,HDMV,,AUDIO",
    "82,HDMV,,AUDIO",
    "83,HDMV,,AUDIO",
    "84,HDMV,,AUDIO",
    "85,HDMV,,AUDIO",
    "86,HDMV,,AUDIO",
    "80,,050448444d56,AUDIO",
    "88,SCTE,,AUDIO",
    "06,,7f0115,AUDIO",
    "06,,050444545332,AUDIO",
    "90,HDMV,,UNKNOWN",
    "80,,,UNKNOWN",
    "86,CUEI,,UNKNOWN",
    "82,GA94,,UNKNOWN",
    "06,,7f0120,UNKNOWN",
    "06,,7f,UNKNOWN"
  })
  void knowsAudioByItsTypeAndWhoRegisteredIt(
      String type, String registration, String descriptors, Kind expected) {
    String ofProgram =
        registration == null
            ? "f000"
            : "f006 0504" + HexFormat.of().formatHex(registration.getBytes(US_ASCII));
    String ofStream =
        descriptors == null ? "f000" : "f0%02x%s".formatted(descriptors.length() / 2, descriptors);
    unit(0, "00" + section(0, 1, "0001e100"));
    unit(0x100, "00" + section(2, 1, "e200" + ofProgram + type + "e200" + ofStream));
    assertEquals(expected, kindOf(0x200, ""));
  }

  @Property(tries = 60, seed = "1")
  void everyPacketOfADamagedStreamGetsOneVerdict(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<byte[]> packets = Clip.read(Clip.NAMES.get(random.nextInt(3))).packets();
    packets.forEach(packet -> packet[random.nextInt(40)] = (byte) random.nextInt());
    assertEquals(packets.size(), classify(packets, new ArrayList<>()).size());
  }
}
