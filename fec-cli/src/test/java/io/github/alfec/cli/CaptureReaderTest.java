package io.github.alfec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.cli.capture.CaptureReader;
import io.github.alfec.cli.capture.UdpPacket;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class CaptureReaderTest {
  private static final byte[] PAYLOAD = Samples.packet("rtp", 1);

  private final List<String> warnings = new ArrayList<>();

  @Test
  void readsEveryForm() throws IOException {
    for (byte[] file : CaptureFiles.everyForm(PAYLOAD)) {
      try (CaptureReader reader =
          new CaptureReader("file", new ByteArrayInputStream(file), warnings::add)) {
        assertEquals(
            new UdpPacket(1_500_000_000, Samples.PORT, ByteBuffer.wrap(PAYLOAD)), reader.next());
        assertNull(reader.next());
      }
    }
    assertEquals(List.of(), warnings);
  }

  @Test
  void readsGzip() throws IOException {
    byte[] plain = Samples.bytes("captures/ffmpeg-l5-d5.pcap");
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(plain);
    }
    assertEquals(
        Samples.hex(Samples.media(Samples.read(plain))),
        Samples.hex(Samples.media(Samples.read(zipped.toByteArray()))));
  }

  @Test
  void aFileThatIsCutShortYieldsWhatItHas() throws IOException {
    List<byte[]> frames =
        Collections.nCopies(3, CaptureFiles.ipv4(17, 0, CaptureFiles.udp(PAYLOAD)));
    for (byte[] file :
        List.of(
            CaptureFiles.pcap(ByteOrder.BIG_ENDIAN, false, 101, frames),
            CaptureFiles.pcapng(ByteOrder.BIG_ENDIAN, false, 101, frames))) {
      for (int cut = 1; cut < frames.get(0).length + 16; cut++) {
        warnings.clear();
        assertEquals(2, Samples.read(Arrays.copyOf(file, file.length - cut), warnings::add).size());
        assertEquals(List.of("capture is cut short after 2 packets"), warnings);
      }
    }
  }

  @Test
  void namesWhatItCannotUse() throws IOException {
    byte[] frame = CaptureFiles.ipv4(17, 0, CaptureFiles.udp(PAYLOAD));
    Samples.read(
        CaptureFiles.pcap(ByteOrder.BIG_ENDIAN, false, 101, List.of(Arrays.copyOf(frame, 40))),
        warnings::add);
    Samples.read(
        CaptureFiles.pcap(ByteOrder.BIG_ENDIAN, false, 127, List.of(frame)), warnings::add);
    Samples.read(
        ByteBuffer.wrap(CaptureFiles.pcap(ByteOrder.BIG_ENDIAN, false, 101, List.of(frame)))
            .putInt(32, -1)
            .array(),
        warnings::add);
    assertTrue(
        warnings.toString().matches(".*snap length.*link type 127.*claims 4294967295 bytes.*"),
        warnings.toString());
    assertEquals(
        "capture is not a pcap or pcapng capture",
        assertThrows(IOException.class, () -> Samples.read(new byte[0])).getMessage());
  }
}
