package io.github.alfec.stream;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.mpegts.TsSplitter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TsSplitterTest {
  private final List<ByteBuffer> found = new ArrayList<>();
  private final TsSplitter splitter =
      new TsSplitter(packet -> found.add(ByteBuffer.wrap(Datagram.copy(packet))));
  private final ByteArrayOutputStream input = new ByteArrayOutputStream();

  private void assertFinds(List<byte[]> expected) {
    byte[] bytes = input.toByteArray();
    Random random = new Random(1);
    for (int at = 0, length; at < bytes.length; at += length) {
      length = Math.min(bytes.length - at, random.nextInt(1 << random.nextInt(16)));
      splitter.add(ByteBuffer.wrap(bytes, at, length));
    }
    splitter.flush();
    assertEquals(expected.stream().map(ByteBuffer::wrap).toList(), found);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "4,0", "0,16"})
  void findsThePacketsOfEachSizeFromMidPacket(int before, int after) throws IOException {
    List<byte[]> packets = Clip.read("h264-aac").packets();
    input.write(packets.get(9), 100, 88);
    for (byte[] packet : packets) {
      input.write(new byte[before]);
      input.write(packet);
      input.write(new byte[after]);
    }
    assertFinds(packets);
    assertEquals(188 + before + after, splitter.unitSize());
    assertEquals(88 + before, splitter.skippedBytes());
    assertEquals(0, splitter.syncLosses());
  }

  @Test
  void regainsSyncAfterGarbageAndAfterAShortPacket() throws IOException {
    List<byte[]> packets = new ArrayList<>(Clip.read("hevc-aac").packets());
    for (int i = 0; i < packets.size(); i++) {
      input.write(packets.get(i), 0, i == 300 || i == packets.size() - 1 ? 77 : 188);
      input.write(new byte[i == 100 ? 5000 : 0]);
    }
    packets.remove(packets.size() - 1);
    packets.remove(300);
    assertFinds(packets);
    assertEquals(2, splitter.syncLosses());
    assertEquals(5000 + 2 * 77, splitter.skippedBytes());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void findsAVeryShortStream(int count) throws IOException {
    List<byte[]> packets = Clip.read("h264-aac").packets().subList(0, count);
    packets.forEach(input::writeBytes);
    assertFinds(packets);
  }

  /** Packets of one PID, with a counter that counts. */
  private static List<byte[]> packetsOf(int pid, int count) {
    Random random = new Random(pid);
    List<byte[]> packets = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      byte[] packet = new byte[188];
      random.nextBytes(packet);
      packets.add(ByteBuffer.wrap(packet).putInt(0x47000010 | (pid << 8) | (i & 15)).array());
    }
    return packets;
  }

  private void writeM2ts(List<byte[]> packets, int firstStamp, int step) {
    for (int i = 0; i < packets.size(); i++) {
      input.writeBytes(ByteBuffer.allocate(4).putInt(firstStamp + i * step).array());
      input.writeBytes(packets.get(i));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0x47000000,2030",
    "0x00470000,2030",
    "0x00004700,3",
    "0x00000047,2048",
    "0x47474747,0",
    "0x47010010,0",
    "0x47470010,16"
  })
  void aTimeStampIsNotTakenForTheSyncByte(int firstStamp, int step) throws IOException {
    List<byte[]> packets = Clip.read("h264-aac").packets();
    writeM2ts(packets, firstStamp, step);
    assertFinds(packets);
    assertEquals(192, splitter.unitSize());
    assertEquals(4, splitter.skippedBytes());
    assertEquals(0, splitter.syncLosses());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6})
  void norInAVeryShortStream(int count) {
    List<byte[]> packets = packetsOf(0x1011, count);
    writeM2ts(packets, 0x47000010, 2048);
    assertFinds(packets);
  }

  @Test
  void norWhenPacketsAreMarkedAsDamaged() {
    List<byte[]> packets = packetsOf(0x1011, 200);
    packets.subList(50, 150).forEach(packet -> packet[1] |= (byte) 0x80);
    writeM2ts(packets, 0x47000010, 2048);
    assertFinds(packets);
  }

  @Test
  void norAfterASlipThatPutsItInTheSyncBytesPlace() {
    List<byte[]> packets = packetsOf(0x1011, 200);
    writeM2ts(packets.subList(0, 100), 0x47000000, 2048);
    input.writeBytes(new byte[4]);
    writeM2ts(packets.subList(100, 200), 0x47100000, 2048);
    assertFinds(packets);
    assertEquals(1, splitter.syncLosses());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 7, 12, 15})
  void aParityByteIsNotTakenForTheSyncByte(int place) throws IOException {
    List<byte[]> packets = Clip.read("mpeg2-mp2-cbr").packets();
    byte[] parity = new byte[16];
    Arrays.fill(parity, (byte) 0x11);
    parity[place] = 0x47;
    input.writeBytes(parity);
    for (byte[] packet : packets) {
      input.writeBytes(packet);
      input.writeBytes(parity);
    }
    assertFinds(packets);
    assertEquals(204, splitter.unitSize());
  }

  @ParameterizedTest
  @CsvSource({"0,0,0x147", "4,0,0x147", "0,16,0x147", "0,0,0x4747", "4,0,0x4747"})
  void aPidIsNotTakenForTheSyncByte(int before, int after, int pid) {
    List<byte[]> packets = packetsOf(pid, 100);
    input.write(packets.get(0), 1, 187);
    for (byte[] packet : packets.subList(1, 100)) {
      input.writeBytes(new byte[after + before]);
      input.writeBytes(packet);
    }
    input.writeBytes(new byte[after]);
    assertFinds(packets.subList(1, 100));
  }

  @Test
  void inputAfterAFlushNeedNotStartWithAPacket() {
    List<byte[]> packets = packetsOf(0x100, 20);
    packets.subList(0, 10).forEach(packet -> splitter.add(ByteBuffer.wrap(packet)));
    splitter.flush();
    input.writeBytes(new byte[188]);
    packets.subList(10, 20).forEach(input::writeBytes);
    assertFinds(packets);
  }

  @Test
  void findsNothingInNoise() {
    byte[] noise = new byte[100_000];
    new Random(1).nextBytes(noise);
    input.writeBytes(noise);
    assertFinds(List.of());
    assertEquals(0, splitter.unitSize());
    assertEquals(noise.length, splitter.skippedBytes());
  }
}
