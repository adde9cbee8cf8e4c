package io.github.alfec.stream.parity;

import io.github.alfec.stream.wire.Packet;

/** The bytes of a packet that count as zeros in its parity. */
@FunctionalInterface
public interface Unprotected {
  /** For parity over every byte. */
  Unprotected NOTHING = (member, sum) -> {};

  /** Takes those bytes of a member out of a sum that has all of it, in the same layout. */
  void cancel(Packet member, byte[] sum);
}
