package io.github.alfec.stream.send;

import io.github.alfec.Code;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import java.nio.ByteBuffer;

/** What a framing supplies to one sender. */
public interface Protection {
  /**
   * Checks what the application gave, and returns the length of each packet in it.
   *
   * @throws IllegalArgumentException if it is not of the framing's kind
   */
  default int packetLength(ByteBuffer given) {
    if (given.remaining() > Sender.MAX_PACKET_SIZE) {
      throw new IllegalArgumentException(
          "a packet of " + given.remaining() + " bytes is longer than " + Sender.MAX_PACKET_SIZE);
    }
    return given.remaining();
  }

  /** Returns how many bytes its protectors want free in front of a packet. */
  int headroom();

  /**
   * Tells a packet from control traffic, and reads which stream it is of.
   *
   * @throws IllegalArgumentException if it is neither
   */
  default Format.Kind read(Packet packet, Header header) {
    return Format.Kind.SOURCE;
  }

  /** Makes the protector of a stream. */
  Protector newProtector(int streamId);

  /**
   * Checks a code, and returns the change to it, which holds from each stream's next block on.
   *
   * @throws IllegalArgumentException if the framing cannot carry it
   */
  Runnable prepare(Code code);
}
