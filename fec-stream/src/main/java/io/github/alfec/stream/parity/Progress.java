package io.github.alfec.stream.parity;

import io.github.alfec.stream.wire.Header;

/** How far one stream's parity has got, and how much of the past it may still need. */
public interface Progress {
  /** Hears of a media packet. */
  void packet(long sequence);

  /** Hears of a parity packet. */
  void parity(Header header, long base);

  /** Returns the widest span of any parity. */
  int span();

  /** Returns the sequence before which the sender has started on all its parity. */
  long sentThrough();

  /** Tells whether none is still to be sent for what came before a stream's start. */
  boolean isPastStart(long start);

  /** Returns how many settled packets to keep, for a stream of some age. */
  int history(boolean memoryIsAmple, long ageNanos);
}
