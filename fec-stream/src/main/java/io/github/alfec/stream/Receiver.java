package io.github.alfec.stream;

import java.nio.ByteBuffer;

/**
 * Takes datagrams in any order, and hands each packet to a {@link PacketSink} at most once. It
 * needs no configuration, can join at any packet, and follows a sender that restarts.
 *
 * <p>After {@link #flush}, received + recovered + lost is the number of packets sent, from the
 * first that it was listening for to the last that any datagram spoke of. What was sent before it
 * joined is never counted as lost.
 */
public interface Receiver {
  /** What a receiver counts. */
  enum Counter {
    /** Datagrams taken. */
    DATAGRAMS,
    /** Packets that arrived as themselves. */
    RECEIVED,
    /** Packets that were decoded from other symbols. */
    RECOVERED,
    /** Packets given up. */
    LOST,
    /** Datagrams dropped because their packet was already there. */
    DUPLICATE,
    /**
     * Datagrams dropped because their packet had been given up or was long past, or no one stream
     * could be found for them.
     */
    LATE,
    /** Datagrams dropped as damaged, foreign, or at odds with their block or stream. */
    MALFORMED,
    /** Datagrams, blocks and streams dropped for a limit, or for a code that is not installed. */
    REFUSED,
    /** The memory now charged against {@link ReceiverOptions.Limit#BYTES}. Not a running total. */
    BYTES_HELD
  }

  /**
   * Takes a datagram that came to the media port.
   *
   * @param datagram its UDP payload
   * @param now the time
   */
  default void receive(ByteBuffer datagram, long now) {
    receive(0, datagram, now);
  }

  /**
   * Takes a datagram. Whatever it holds, this does not throw.
   *
   * @param portOffset the port that it came to, less the media port
   * @param datagram its UDP payload
   * @param now the time
   */
  void receive(int portOffset, ByteBuffer datagram, long now);

  /**
   * Recovers or gives up the packets that have been waited for long enough. {@code receive} does so
   * too.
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

  /** Stops waiting: recovers what can be, gives up the rest, and delivers all that is held. */
  void flush();

  /** Flushes, forgets every stream, and returns their memory to a shared limit. */
  void close();

  /**
   * Reads a counter.
   *
   * @param counter which
   * @return its value since the receiver was made
   */
  long count(Counter counter);

  /**
   * Tells which limit refused something. The first refusal by each is also logged as a warning.
   *
   * @param limit which
   * @return how much of {@link Counter#REFUSED} it has caused
   */
  default long refusals(ReceiverOptions.Limit limit) {
    return 0;
  }

  /**
   * Estimates the channel, before any repair, over about the last thousand datagrams of each active
   * stream.
   *
   * @return a report to carry back to the sender
   */
  LossReport report();

  /**
   * Estimates the channel over fewer datagrams, so that a change shows sooner in a slow stream.
   *
   * @param datagrams how many of the latest of each active stream, at least 1; more than 1024 count
   *     as 1024
   * @return a report to carry back to the sender
   */
  default LossReport report(int datagrams) {
    return report();
  }
}
