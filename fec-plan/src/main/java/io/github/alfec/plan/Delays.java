package io.github.alfec.plan;

/** The fates of a stream's lost packets. Time is counted in packet intervals. */
final class Delays {
  /** Failures come in clumps, so the interval is taken from the spread among long batches. */
  private static final int BATCHES = 256;

  /** The batches in one pass through a trace. */
  private static final int BATCHES_IN_A_PASS = 32;

  private final int deadline;
  private final int packets;
  private final double clump;
  private final double passes;
  private final int[] late;
  private long recovered;
  private long waited;

  /**
   * Starts with no loss.
   *
   * @param clump how many packets may share one fate, through the code or the channel
   * @param passes how often the run repeats the same losses, at least 1
   */
  Delays(int deadline, int packets, double clump, double passes) {
    this.deadline = deadline;
    this.packets = packets;
    this.clump = clump;
    this.passes = passes;
    late = new int[(int) Math.max(BATCHES, Math.min(BATCHES_IN_A_PASS * passes, packets / clump))];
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
    late[(int) ((long) packet * late.length / packets)]++;
  }

  Estimate late() {
    Ratio ratio = new Ratio();
    for (int count : late) {
      ratio.add(count, (double) packets / late.length, 1);
    }
    Estimate share = ratio.share();
    double mean = share.mean();
    // The sample may have missed clumps of this much, whatever its spread.
    double unseen = Estimate.ofShare(0, packets / passes / clump).high();
    double half = mean == 0 ? unseen : Math.max(unseen, share.margin() * Math.sqrt(passes));
    return new Estimate(mean, Math.max(0, mean - half), Math.min(1, mean + half));
  }

  double meanWait() {
    return recovered == 0 ? 0 : (double) waited / recovered;
  }
}
