package io.github.alfec.plan;

/** The fates of a stream's lost packets. Time is counted in packet intervals. */
final class Delays {
  /** Failures come in clumps, so the interval is taken from the spread among long batches. */
  private static final int BATCHES = 256;

  private final int deadline;
  private final int packets;
  private final int reach;
  private final int[] late = new int[BATCHES];
  private long recovered;
  private long waited;

  Delays(int deadline, int packets, int reach) {
    this.deadline = deadline;
    this.packets = packets;
    this.reach = reach;
  }

  /** Notes that a packet comes back with the repair that follows another. */
  void recovered(int packet, int after) {
    recovered++;
    waited += after - packet;
    if (after - packet > deadline) {
      missed(packet);
    }
  }

  void missed(int packet) {
    late[(int) ((long) packet * BATCHES / packets)]++;
  }

  Estimate late() {
    Ratio ratio = new Ratio();
    for (int count : late) {
      ratio.add(count, (double) packets / BATCHES, 1);
    }
    Estimate share = ratio.share();
    return share.mean() == 0 ? Estimate.ofShare(0, (double) packets / reach) : share;
  }

  double meanWait() {
    return recovered == 0 ? 0 : (double) waited / recovered;
  }
}
