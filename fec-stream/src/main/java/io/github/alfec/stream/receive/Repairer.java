package io.github.alfec.stream.receive;

import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;

/**
 * The third part of a framing: it turns one stream's repair symbols and known packets into
 * recovered ones, which it hands to {@link SourceFlow#recover}, and says how long a gap can still
 * be filled.
 */
public interface Repairer {
  /** Takes over a repair datagram. {@code base} is the header's, as a sequence of this stream. */
  void repair(Header header, long base, Packet datagram);

  /** Hears that a packet has arrived, and is in the window. */
  void arrived(long sequence, Packet packet);

  /**
   * Hears of a packet that comes after its sequence was filled or given up. It is then recycled.
   */
  default void arrivedLate(long sequence, Packet packet) {}

  /** Hears from a source datagram that its block starts at a sequence. */
  default void blockStartsAt(long base) {}

  /** Returns the sequence before which the sender is known to have started on all its repair. */
  long sentThrough();

  /** Tells whether no repair is still to be sent for what came before the stream's first packet. */
  default boolean isPastStart(long start) {
    return sentThrough() >= start;
  }

  /** Returns the last packet that could help to fill a gap, by itself or by its own repair. */
  long dependsOn(long sequence);

  /** Does the costly solving for a gap whose repair should all be here. More may still come. */
  void solve(long sequence);

  /** Recovers a packet if there is any way to, because it is about to be given up. */
  default void lastChance(long sequence) {
    solve(sequence);
  }

  /** Drops what the window's cursor has made useless. */
  void retire();

  /** Frees memory that is only kept for reuse, and tells whether there was any. */
  boolean dropSpares();

  /** Tells how well repair that names no stream fits this one. */
  default Claim claim(Header header, long base, Packet datagram) {
    return Claim.NONE;
  }

  /** Drops the repair that it holds, as when some of it may be another stream's. */
  void clear();
}
