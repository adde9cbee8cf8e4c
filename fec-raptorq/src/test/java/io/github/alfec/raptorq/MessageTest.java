package io.github.alfec.raptorq;

import static java.lang.Integer.parseInt;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class MessageTest {
  private static byte[] oti(long f, int t, int z, int n, int al) {
    return ByteBuffer.allocate(12)
        .putLong(f << 24 | t)
        .put((byte) z)
        .putChar((char) n)
        .put((byte) al)
        .array();
  }

  @Test
  void objectsOfAnotherImplementationAreWrittenAndRead() {
    for (String[] row : Vectors.table("objects.tsv", 11)) {
      byte[] file = Vectors.file(row[0]);
      byte[] oti = Arrays.copyOf(file, 12);
      byte[] object = Vectors.bytes(parseInt(row[6]), parseInt(row[1]));
      RaptorQEncoder encoder = RaptorQEncoder.of(ByteBuffer.wrap(object), oti);
      assertArrayEquals(oti, encoder.oti());
      RaptorQDecoder decoder = RaptorQDecoder.of(oti);
      for (int at = 12, size = 4 + parseInt(row[2]); at < file.length; at += size) {
        ByteBuffer packet = ByteBuffer.wrap(file, at, size);
        assertEquals(
            packet,
            ByteBuffer.wrap(encoder.packet(file[at] & 0xff, packet.getInt(at) & 0xffffff)),
            row[0]);
        decoder.accept(packet.asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN));
      }
      assertArrayEquals(object, decoder.data(), row[0]);
      assertEquals(0, decoder.refusedCount());
    }
  }

  @Property(tries = 300, seed = "1")
  void anyPartitionSurvivesLossRepeatsAndDisorder(
      @ForAll @IntRange(max = 3000) int length,
      @ForAll @IntRange(min = 1, max = 12) int units,
      @ForAll @IntRange(min = 1, max = 4) int al,
      @ForAll @IntRange(min = 1, max = 7) int blocks,
      @ForAll long seed) {
    Random random = new Random(seed);
    byte[] object = Vectors.bytes((int) seed, length);
    byte[] oti = oti(length, units * al, blocks, 1 + random.nextInt(units), al);
    RaptorQEncoder encoder = RaptorQEncoder.of(ByteBuffer.wrap(object), oti);
    List<byte[]> packets = encoder.packets(4);
    Collections.shuffle(packets, random);
    RaptorQDecoder decoder = RaptorQDecoder.of(oti, length);
    for (byte[] packet : packets) {
      assertEquals(
          decoder.accept(ByteBuffer.wrap(packet)), decoder.accept(ByteBuffer.wrap(packet)));
    }
    assertArrayEquals(object, decoder.data());
  }

  @Test
  void aLongMessageIsCutIntoBlocksThatShareABurst() {
    byte[] object = Vectors.bytes(1, 2 * 56_403 + 1);
    RaptorQEncoder encoder = RaptorQEncoder.of(ByteBuffer.wrap(object), 1);
    assertArrayEquals(oti(object.length, 1, 3, 1, 1), encoder.oti());
    List<byte[]> packets = encoder.packets(0.01);
    assertEquals(object.length + 3 * 377, packets.size());
    packets.subList(5000, 6100).clear();
    RaptorQDecoder decoder = RaptorQDecoder.of(encoder.oti());
    packets.forEach(packet -> decoder.accept(ByteBuffer.wrap(packet)));
    assertArrayEquals(object, decoder.data());
  }

  @Test
  void manyBlocksThatFallShortAtKAllFinish() {
    String[] row =
        Vectors.table("rank.tsv", 20).stream()
            .filter(r -> r[1].equals("no") && parseInt(r[0]) >= 10)
            .findFirst()
            .orElseThrow();
    byte[] object = Vectors.bytes(1, 9 * 4 * parseInt(row[0]));
    RaptorQEncoder encoder =
        RaptorQEncoder.of(ByteBuffer.wrap(object), oti(object.length, 4, 9, 1, 4));
    RaptorQDecoder decoder = RaptorQDecoder.of(encoder.oti());
    for (int id : Vectors.ids(row[3] + "," + row[2])) {
      for (int block = 0; block < 9; block++) {
        assertFalse(decoder.isComplete());
        decoder.accept(ByteBuffer.wrap(encoder.packet(block, id)));
      }
    }
    assertArrayEquals(object, decoder.data());
  }

  @Test
  void aPacketMayHaveSeveralSymbolsAndLeaveOutThePadding() {
    byte[] object = Vectors.bytes(1, 35);
    RaptorQEncoder encoder = RaptorQEncoder.of(ByteBuffer.wrap(object), 8);
    RaptorQDecoder decoder = RaptorQDecoder.of(encoder.oti());
    ByteBuffer tail = ByteBuffer.allocate(4 + 19).putInt(2).put(object, 16, 19).flip();
    assertFalse(decoder.accept(tail.slice(0, 4 + 18)));
    assertEquals(1, decoder.refusedCount());
    assertFalse(decoder.accept(tail));
    assertRefused(IllegalStateException.class, "2 more symbols", decoder::data);
    assertTrue(
        decoder.accept(
            ByteBuffer.allocate(20)
                .put(encoder.packet(0, 70))
                .put(encoder.packet(0, 71), 4, 8)
                .flip()));
    assertArrayEquals(object, decoder.data());
  }

  @Test
  void packetsThatDoNotFitAreCountedAndDropped() {
    RaptorQDecoder decoder = RaptorQDecoder.of(oti(32, 8, 1, 1, 4));
    int[][] idAndLength = {
      {0, 4}, {1 << 24, 12}, {-1, 12}, {3, 20}, {0, 11}, {9, 11}, {0xffffff, 20}
    };
    for (int[] bad : idAndLength) {
      assertFalse(decoder.accept(ByteBuffer.allocate(bad[1]).putInt(0, bad[0])));
    }
    assertFalse(decoder.accept(ByteBuffer.allocate(0)));
    assertRefused(
        IllegalStateException.class, "4 more symbols; 8 packets did not fit", decoder::data);
  }

  private static void assertRefused(
      Class<? extends Exception> type, String words, Executable call) {
    String message = assertThrows(type, call).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void aBadOtiOrArgumentIsNamed() {
    Class<IllegalArgumentException> bad = IllegalArgumentException.class;
    assertRefused(bad, "12 bytes, not 11", () -> RaptorQDecoder.of(new byte[11]));
    assertRefused(bad, "positive", () -> RaptorQDecoder.of(new byte[12]));
    assertRefused(bad, "multiple of Al", () -> RaptorQDecoder.of(oti(9, 9, 1, 1, 4)));
    assertRefused(bad, "N may be", () -> RaptorQDecoder.of(oti(9, 8, 1, 3, 4)));
    assertRefused(bad, "56403", () -> RaptorQDecoder.of(oti(56_404, 1, 1, 1, 1)));
    assertRefused(bad, "maxLength", () -> RaptorQDecoder.of(oti(1 << 29, 65_535, 255, 1, 1)));
    assertRefused(
        bad,
        "array",
        () -> RaptorQDecoder.of(oti(942_574_504_275L, 65_535, 255, 1, 1), Long.MAX_VALUE));
    assertRefused(bad, "1 to 65535", () -> RaptorQEncoder.of(ByteBuffer.allocate(1), 65_536));
    assertRefused(bad, "at least 2", () -> RaptorQEncoder.of(ByteBuffer.allocate(15_000_000), 1));
    assertRefused(
        bad, "data has 1", () -> RaptorQEncoder.of(ByteBuffer.allocate(1), oti(2, 1, 1, 1, 1)));
    RaptorQEncoder encoder = RaptorQEncoder.of(ByteBuffer.allocate(1), 4);
    assertRefused(bad, "redundancy", () -> encoder.packets(Double.NaN));
    assertRefused(bad, "block 1", () -> encoder.packet(1, 0));
    assertRefused(bad, "16777215", () -> encoder.packet(0, 1 << 24));
  }
}
