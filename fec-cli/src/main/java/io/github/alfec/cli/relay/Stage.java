package io.github.alfec.cli.relay;

import java.nio.ByteBuffer;

/** What a {@link Relay} does to the datagrams: protects or repairs them. */
public interface Stage {
  /** Takes a datagram. */
  void accept(int portOffset, ByteBuffer datagram, long now);

  /** Does what is due, and returns the nanoseconds until more is. */
  long tick(long now);

  /** Ends the input: what is held is sent on, at once or by the ticks that follow. */
  void finish();

  /** Returns the counters, on one line. */
  String counters();

  /** Tells whether the input held nothing that this stage could use. */
  boolean foundNothing();

  /** Tells whether it met losses or unreadable datagrams, and recovered no packet at all. */
  default boolean repairedNothing() {
    return false;
  }
}
