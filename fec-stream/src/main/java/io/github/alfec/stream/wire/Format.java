package io.github.alfec.stream.wire;

/**
 * The first part of a framing: it parses a datagram into a {@link Header}, and is the only part
 * that knows byte offsets. It remembers nothing between datagrams. Each format also has the methods
 * that compose its datagrams, for its own protector.
 */
public interface Format {
  /** What a datagram is. */
  enum Kind {
    /** A packet, sent as itself. */
    SOURCE,
    /** Symbols that were computed from packets. */
    REPAIR,
    /** RTCP, STUN or DTLS that shares the media's port. */
    CONTROL,
    /** Damaged, or none of ours. */
    MALFORMED
  }

  /** Returns how many bytes the format wants free in front of a datagram. */
  default int headroom() {
    return 0;
  }

  /**
   * Parses a datagram that starts at {@link #headroom}. A source's content is narrowed to the
   * application's packet, and a repair datagram's to its symbols.
   */
  Kind parse(int portOffset, Packet datagram, Header header);

  /** Widens a repair datagram that was parsed to all its bytes again. */
  default void restore(Packet datagram) {
    datagram.from = headroom();
  }
}
