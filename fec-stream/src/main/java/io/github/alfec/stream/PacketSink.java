package io.github.alfec.stream;

import java.nio.ByteBuffer;

/** Takes a receiver's packets. */
@FunctionalInterface
public interface PacketSink {
  /**
   * Takes one packet. Each is delivered at most once.
   *
   * @param sequence its place in its stream: counted from 0, or the RTP sequence number without the
   *     wrap. It starts anew when the sender does.
   * @param packet read-only, and valid only during this call; its position may be advanced
   */
  void accept(long sequence, ByteBuffer packet);

  /**
   * Hears of packets that are finally lost, and will never be delivered. In {@code ts} a null
   * packet is then delivered in the place of each.
   *
   * @param first the sequence of the first
   * @param count how many in a row
   */
  default void lost(long first, long count) {}

  /**
   * Takes RTCP, STUN or DTLS that came to the media port of a framing for RTP. Such datagrams are
   * not protected, and are handed on at once. By default they are dropped.
   *
   * @param datagram read-only, and valid only during this call; its position may be advanced
   */
  default void passThrough(ByteBuffer datagram) {}
}
