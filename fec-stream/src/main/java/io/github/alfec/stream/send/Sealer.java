package io.github.alfec.stream.send;

import io.github.alfec.stream.wire.Packet;
import java.nio.ByteBuffer;

/** Gives a repair datagram its number and checksum, at the moment that it leaves. */
@FunctionalInterface
public interface Sealer {
  /** Returns the finished datagram. The packet has room for a checksum after {@code to}. */
  ByteBuffer seal(Packet datagram);
}
