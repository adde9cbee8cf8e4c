package io.github.alfec.bench.stress;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.raptorq.RaptorQDecoder;
import io.github.alfec.raptorq.RaptorQEncoder;
import io.github.alfec.stream.contract.Datagram;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The fuzz targets for RFC 6330's objects. An input starts with an OTI. */
final class MessageFuzz {
  private static final int MAX_LENGTH = 5000;

  private MessageFuzz() {}

  static List<byte[]> seeds(String target) {
    return Stream.of(new int[] {1, 1}, new int[] {3, 2})
        .map(
            cut -> {
              byte[] oti = {0, 0, 0, 0, 90, 0, 0, 8, (byte) cut[0], 0, (byte) cut[1], 4};
              ByteBuffer out = ByteBuffer.allocate(1000).put(oti);
              for (byte[] packet :
                  RaptorQEncoder.of(ByteBuffer.allocate(90), oti).packets(1).subList(4, 22)) {
                if (target.equals("oti")) {
                  out.put(packet, 0, 4);
                } else {
                  out.put((byte) packet.length).put(packet);
                }
              }
              return Datagram.copy(out.flip());
            })
        .toList();
  }

  private static RaptorQDecoder decoder(byte[] input) {
    try {
      return RaptorQDecoder.of(Arrays.copyOf(input, Math.min(12, input.length)), MAX_LENGTH);
    } catch (IllegalArgumentException refused) {
      assertEquals(IllegalArgumentException.class, refused.getClass());
      return null;
    }
  }

  /**
   * Any OTI that is taken must carry a message, by the payload ids that follow and then sources.
   */
  static void oti(byte[] input) {
    RaptorQDecoder decoder = decoder(input);
    if (decoder == null) {
      return;
    }
    ByteBuffer in = ByteBuffer.wrap(input);
    byte[] message = new byte[in.getInt(1)];
    new Random(1).nextBytes(message);
    RaptorQEncoder encoder = RaptorQEncoder.of(ByteBuffer.wrap(message), Arrays.copyOf(input, 12));
    for (int at = 12; at + 4 <= Math.min(input.length, 400); at += 4) {
      int block = (input[at] & 0xff) % encoder.blockCount();
      if (encoder.sourceCount(block) > 0) {
        decoder.accept(ByteBuffer.wrap(encoder.packet(block, in.getInt(at) & 0xffffff)));
      }
    }
    encoder.packets(0).forEach(packet -> decoder.accept(ByteBuffer.wrap(packet)));
    assertArrayEquals(message, decoder.data());
  }

  /** Each packet follows a byte of its length. */
  static void packets(byte[] input) {
    RaptorQDecoder decoder = decoder(input);
    boolean complete = false;
    for (int at = 12, length; decoder != null && at < input.length; at += 1 + length) {
      length = Math.min(input[at] & 0xff, input.length - at - 1);
      boolean before = complete;
      complete = decoder.accept(ByteBuffer.wrap(input, at + 1, length));
      assertTrue(complete || !before);
    }
    if (complete) {
      assertEquals(ByteBuffer.wrap(input).getInt(1), decoder.data().length);
    }
  }
}
