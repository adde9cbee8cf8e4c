package io.github.alfec.webrtc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.stream.Framing;
import io.github.alfec.stream.contract.Datagram;
import io.github.alfec.stream.contract.Inbox;
import io.github.alfec.stream.contract.Network;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class SdpTest {
  private static final String OFFER =
      """
      v=0
      a=group:BUNDLE 0 1
      m=audio 9 UDP/TLS/RTP/SAVPF 111 63
      a=rtpmap:111 opus/48000/2
      a=rtpmap:63 red/48000/2
      m=video 0 UDP/TLS/RTP/SAVPF 100
      a=rtpmap:100 flexfec/90000
      m=video 9 UDP/TLS/RTP/SAVPF 96 97 118 120 49
      a=extmap:2/sendrecv http://www.webrtc.org/experiments/rtp-hdrext/abs-send-time
      a=rtpmap:96 VP8/90000
      a=rtpmap:97 rtx/90000
      a=rtpmap:118 red/90000
      a=rtpmap:120 ulpfec/90000
      a=rtpmap:49 flexfec-03/90000
      a=ssrc-group:FEC-FR 7 4049461472
      """;

  @Test
  void isReadAsPeoplePasteIt() {
    for (String text :
        List.of(
            OFFER,
            "\ufeff" + OFFER.replace("\n", "\r\n"),
            OFFER.toUpperCase(Locale.ROOT).replace("\n", " \r").replace(" ", "\u00a0"),
            OFFER.indent(4).strip(),
            "{\"type\":\"offer\",\"sdp\":\"" + OFFER.replace("\n", "\\r\\n") + "\"}")) {
      assertEquals("flexfec-03:pt=49", WebRtc.fromSdp(text).name());
      assertEquals("ulpfec:pt=120,red=118", WebRtc.fromSdp("ULPFEC", text).name());
      assertEquals("red:pt=63", WebRtc.fromSdp("red", text).name());
    }
  }

  @Test
  void whatIsMissingIsNamed() {
    assertTrue(
        assertThrows(
                IllegalArgumentException.class,
                () -> WebRtc.fromSdp("m=audio 9 RTP/AVP 111\na=rtpmap:111 opus/48000"))
            .getMessage()
            .matches("the SDP names no FEC.*it names opus"));
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> WebRtc.fromSdp("flexfec", OFFER))
            .getMessage()
            .contains("port is not 0"));
  }

  private static byte[] packet(int type, int number, int extension, int value) {
    return ByteBuffer.allocate(28)
        .putInt(0x90000000 | type << 16 | number)
        .putInt(number)
        .putInt(7)
        .putInt(extension << 16 | 2)
        .put(extension == 0xbede ? new byte[] {0, 0x22} : new byte[] {2, 3})
        .putInt(value << 8)
        .putChar((char) 0)
        .putInt(number)
        .array();
  }

  @Test
  void lateExtensionsOfBothFormsCountAsZeros() {
    Framing framing = WebRtc.fromSdp(OFFER);
    for (int form : new int[] {0xbede, 0x1000}) {
      List<Datagram> wire =
          Network.send(
              framing,
              "masks:k=2,n=3",
              List.of(packet(96, 1, form, 0x123456), packet(96, 2, form, 0x777777)));
      assertEquals((int) 4049461472L, ByteBuffer.wrap(wire.get(2).bytes).getInt(8));
      Inbox.of(framing, List.of(new Datagram(0, packet(96, 1, form, 0xabcdef)), wire.get(2)))
          .assertDelivered(List.of(packet(96, 1, form, 0xabcdef), packet(96, 2, form, 0)));
    }
  }

  @Test
  void otherSectionsAndResendsPassUnprotected() {
    List<byte[]> packets = List.of(packet(111, 1, 0xbede, 1), packet(97, 2, 0xbede, 2));
    List<Datagram> wire = Network.send(WebRtc.fromSdp("ulpfec", OFFER), "masks:k=1,n=2", packets);
    assertEquals(
        packets.stream().map(ByteBuffer::wrap).toList(),
        wire.stream().map(datagram -> ByteBuffer.wrap(datagram.bytes)).toList());
  }
}
