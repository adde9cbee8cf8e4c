package io.github.alfec.stream.demux;

import io.github.alfec.stream.wire.Header;

/**
 * Whether repair that names no stream may be believed. Once some has failed its check with no other
 * stream to explain it, a foreign flow shares the port, and only a run of good checks ends the
 * doubt.
 */
final class Trust {
  private static final int FIRST_PENALTY = 16;
  private static final int MAX_PENALTY = 4096;

  /** How far a parity's number may lag its members, and lead them where SSRCs share a sender. */
  private static final int SLACK = 24;

  private static final int OTHER_SSRCS = 8192;

  private int penalty;
  private int proofs;

  /** For each repair flow: whether one has been used, its own number, and its last member. */
  private final boolean[] known = new boolean[2];

  private final int[] numbers = new int[2];
  private final int[] lasts = new int[2];

  /**
   * Tells whether a parity packet's own number goes on from those used so far. If not, its sender
   * has restarted, which the media need not show when an outage hides the change.
   */
  boolean continues(Header header) {
    int flow = header.repairFlow;
    int packets = (short) (header.base + header.span - lasts[flow]);
    int step = (short) (header.number - numbers[flow]);
    boolean clearOfOldPackets = packets > 3 * header.span + Run.NEAR;
    return !known[flow]
        || clearOfOldPackets
        || (step >= Math.min(0, packets) / header.count - SLACK
            && step <= Math.max(0, packets) + OTHER_SSRCS);
  }

  /** Notes a parity packet that is used. */
  void used(Header header) {
    int flow = header.repairFlow;
    known[flow] = true;
    numbers[flow] = header.number;
    lasts[flow] = header.base + header.span;
  }

  boolean holds() {
    return proofs >= penalty;
  }

  void proven() {
    if (++proofs > MAX_PENALTY) {
      proofs = 0;
      penalty = 0;
    }
  }

  /** A doubt that returns after it had ended lasts longer, since the foreign flow may be slow. */
  void refuted() {
    penalty = holds() ? Math.max(FIRST_PENALTY, Math.min(MAX_PENALTY, 4 * penalty)) : penalty;
    proofs = 0;
  }
}
