package io.github.alfec.plan;

import java.util.BitSet;

/** Repair packets after each k packets, and a model of when they bring lost ones back. */
interface Scheme {
  int k();

  int repair();

  /** Returns the packets that one failure can take. */
  int reach();

  String framing(int packetSize);

  String spec();

  /** Sends so many groups, each of k packets and then its repair, over a run of losses. */
  void run(BitSet lost, int groups, Delays delays);
}
