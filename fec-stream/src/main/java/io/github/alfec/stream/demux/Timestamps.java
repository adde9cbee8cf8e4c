package io.github.alfec.stream.demux;

/**
 * How a run's RTP timestamps move. A packet that fills a gap, but whose timestamp cannot lie there,
 * is probably the first of a restart that nothing else has shown yet.
 */
final class Timestamps {
  /** With fewer packets, too little is known. */
  private static final int FEW = 32;

  private int packets;
  private int newest;

  /** The largest steps from one packet to the next. B frames make timestamps go back. */
  private long forward;

  private long back;

  /** Hears of a packet beyond all before it. */
  void advance(int timestamp) {
    int step = packets == 0 ? 0 : timestamp - newest;
    forward = Math.max(forward, step);
    back = Math.max(back, -(long) step);
    packets = Math.min(FEW, packets + 1);
    newest = timestamp;
  }

  /** Tells whether a packet so far behind the newest can have a timestamp. */
  boolean allow(int timestamp, long distance) {
    int lead = timestamp - newest;
    return packets < FEW || (lead <= 4 * back && lead >= -4 * forward * distance);
  }
}
