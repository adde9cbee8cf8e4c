package io.github.alfec.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reed-Solomon, whose sub-codes each bear as many losses as they have repair symbols; or, with a
 * depth of 0, RaptorQ, which is taken to bear one fewer.
 */
record BlockScheme(int k, int repair, int depth) implements Scheme {
  private static final int MAX_SUB_CODE = 255;
  private static final int MAX_K = 2000;

  /** Lists the blocks worth trying within a redundancy, for a deadline in packet intervals. */
  static List<Scheme> within(double redundancy, int deadline) {
    List<Scheme> schemes = new ArrayList<>();
    double whole = Math.min(MAX_K, deadline + 1.0);
    for (double part : new double[] {0.125, 0.25, 0.5, 0.75, 1, 1.25, 1.5}) {
      int most = (int) Math.max(1, Math.min(MAX_K, part * whole));
      int fits = (int) (most * redundancy + 1e-9);
      for (int repair = Math.max(1, fits); repair <= fits + 1; repair++) {
        double k = Math.ceil(repair / redundancy - 1e-9);
        if (k <= MAX_K) {
          addDepths(schemes, (int) k, repair);
        }
      }
    }
    return schemes.stream().distinct().toList();
  }

  private static void addDepths(List<Scheme> schemes, int k, int repair) {
    int least = (k + repair + MAX_SUB_CODE - 1) / MAX_SUB_CODE;
    if (least > 1) {
      schemes.add(new BlockScheme(k, repair, 0));
    }
    IntStream.of(least, repair / 4, repair / 2, repair)
        .filter(depth -> depth >= least && depth <= Math.min(k, repair))
        .forEach(depth -> schemes.add(new BlockScheme(k, repair, depth)));
  }

  @Override
  public int reach() {
    return k;
  }

  @Override
  public String framing(int packetSize) {
    return "datagram";
  }

  @Override
  public String spec() {
    String size = ":k=" + k + ",n=" + (k + repair);
    return depth == 0 ? "raptorq" + size : "rs" + size + ",matrix=cauchy,interleave=" + depth;
  }

  @Override
  public void run(BitSet lost, int groups, Delays delays) {
    int n = k + repair;
    int codes = Math.max(1, depth);
    int[] bearable = new int[codes];
    IntStream.range(depth == 0 ? k + 1 : k, n).forEach(id -> bearable[id % codes]++);
    int[] losses = new int[codes];
    int[] ids = new int[n];
    for (int at = lost.nextSetBit(0); at >= 0 && at / n < groups; ) {
      int block = at / n;
      int count = 0;
      for (; at >= 0 && at < (block + 1) * n; at = lost.nextSetBit(at + 1)) {
        ids[count] = at - block * n;
        losses[ids[count++] % codes]++;
      }
      for (int i = 0; i < count && ids[i] < k; i++) {
        if (losses[ids[i] % codes] <= bearable[ids[i] % codes]) {
          delays.recovered(block * k + ids[i], block * k + k - 1);
        } else {
          delays.missed(block * k + ids[i]);
        }
      }
      for (int i = 0; i < count; i++) {
        losses[ids[i] % codes] = 0;
      }
    }
  }
}
