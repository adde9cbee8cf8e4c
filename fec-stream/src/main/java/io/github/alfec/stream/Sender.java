package io.github.alfec.stream;

import io.github.alfec.Code;
import java.nio.ByteBuffer;

/** Takes packets of any mix of lengths, and hands datagrams to a {@link DatagramSink}. */
public interface Sender {
  /** The longest packet, in bytes. */
  int MAX_PACKET_SIZE = 64_000;

  /** The least important priority. The most important is 0. */
  int LOWEST_PRIORITY = 15;

  /** What a sender counts. */
  enum Counter {
    /** Packets taken. */
    PACKETS,
    /** Datagrams given to the sink. */
    DATAGRAMS,
    /** Bytes in those datagrams. */
    BYTES
  }

  /**
   * Sends a packet with priority 0.
   *
   * @param packet as for {@link #send(ByteBuffer, int, long)}
   * @param now the time
   */
  default void send(ByteBuffer packet, long now) {
    send(packet, 0, now);
  }

  /**
   * Sends a packet. With a systematic code it leaves at once, except in {@code ts}.
   *
   * @param packet any bytes for {@code datagram}; for {@code rtp} and {@code cop3} an RTP packet of
   *     any SSRC, or RTCP, STUN or DTLS, which passes unprotected; one or more whole 188-byte
   *     packets for {@code ts}
   * @param priority from 0 to {@link #LOWEST_PRIORITY}. {@code datagram} orders each block by it,
   *     so that the important packets get the code's first class; the others ignore it.
   * @param now the time
   * @throws IllegalArgumentException if the packet is too long or not of the framing's kind;
   *     nothing of it is sent, and the sender stays usable
   */
  void send(ByteBuffer packet, int priority, long now);

  /**
   * Closes the open block of each stream, however short, and sends its repair symbols. With a
   * {@link SenderOptions#withRepairSpread spread} they leave by {@link #tick}, counted from the
   * latest time given.
   */
  void flush();

  /**
   * Closes the blocks that have reached the maximum delay, and sends the repair that is due. {@code
   * send} does so too.
   *
   * @param now the time
   */
  void tick(long now);

  /**
   * Tells when to call {@link #tick}.
   *
   * @param now the time
   * @return nanoseconds from now, or {@link Long#MAX_VALUE} if nothing is waiting
   */
  long nanosUntilTick(long now);

  /**
   * Changes the code, from the next block on. Receivers follow by themselves.
   *
   * @param code the new code
   * @throws IllegalArgumentException if the framing cannot carry it
   */
  void setCode(Code code);

  /**
   * Reads a counter.
   *
   * @param counter which
   * @return its value since the sender was made
   */
  long count(Counter counter);
}
