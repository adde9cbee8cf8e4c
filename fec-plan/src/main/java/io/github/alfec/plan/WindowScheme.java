package io.github.alfec.plan;

import io.github.alfec.core.random.Generator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The sliding window of RFC 8681 over GF(256). Each repair packet covers the newest packets, so it
 * is as good as matched with the oldest lost one in its window that has no match yet. Those that
 * are matched still depend on any that is not, so they all come back together, or are lost with it.
 */
record WindowScheme(int k, int repair, int window) implements Scheme {
  private static final int MAX_K = 200;
  private static final int MAX_WINDOW = 1000;

  /** A packet's flow id and length, which its symbol holds too. */
  private static final int PREFIX = 3;

  /** Bytes multiplied in a second, which is a small part of one core. */
  private static final double MAX_WORK = 2e9;

  /** Lists the windows worth trying within a redundancy, for a deadline in packet intervals. */
  static List<Scheme> within(double redundancy, int deadline, double bytesPerSecond) {
    double longest = Math.min(MAX_WINDOW, MAX_WORK / (bytesPerSecond * redundancy));
    List<Scheme> schemes = new ArrayList<>();
    double best = 0;
    for (int k = 1; k <= MAX_K && (k <= deadline + 1 || best == 0); k++) {
      int repair = (int) (k * redundancy + 1e-9);
      // A longer group waits longer, so it must gain something.
      if ((double) repair / k > 1.02 * best) {
        best = (double) repair / k;
        for (double part : new double[] {0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 3}) {
          int window = (int) Math.max(k, Math.min(longest, part * (deadline + 1.0)));
          schemes.add(new WindowScheme(k, repair, window));
        }
      }
    }
    return schemes.stream().distinct().toList();
  }

  @Override
  public int reach() {
    return window;
  }

  @Override
  public String framing(int packetSize) {
    return "rlc:symbol=" + (packetSize + PREFIX) + ",window=" + window;
  }

  @Override
  public String spec() {
    return "rlc:k=" + k + ",n=" + (k + repair);
  }

  @Override
  public void run(BitSet lost, int groups, Delays delays) {
    int n = k + repair;
    Unknowns unknowns = new Unknowns(delays);
    for (int group = 0, at = lost.nextSetBit(0); group < groups; group++) {
      if (unknowns.count == 0) {
        group = at < 0 ? groups : at / n;
      }
      int equations = repair;
      for (; group < groups && at >= 0 && at < (group + 1) * n; at = lost.nextSetBit(at + 1)) {
        if (at - group * n < k) {
          unknowns.add(at - group * repair);
        } else {
          equations--;
        }
      }
      unknowns.expire((group + 1) * k - window);
      unknowns.match(equations, (group + 1) * k - 1);
    }
  }

  /** The lost packets that may still come back, oldest first. */
  private static final class Unknowns {
    private final Delays delays;
    private final Generator random = new Generator(1);
    private int[] packets = new int[64];
    private int first;
    private int matched;
    int count;

    Unknowns(Delays delays) {
      this.delays = delays;
    }

    void add(int packet) {
      if (first + count == packets.length) {
        packets = Arrays.copyOfRange(packets, first, first + 2 * count + 4096);
        first = 0;
      }
      packets[first + count++] = packet;
    }

    void expire(int windowStart) {
      while (matched < count && packets[first + matched] < windowStart) {
        for (int i = 0; i <= matched; i++) {
          delays.missed(packets[first++]);
        }
        count -= matched + 1;
        matched = 0;
      }
    }

    void match(int equations, int newest) {
      for (int i = 0; i < equations && count > 0; i++) {
        // The equation that would complete a system depends on the others once in 255 times.
        boolean singular = count > 1 && matched + 1 == count && random.nextInt(255) == 0;
        matched += singular ? 0 : 1;
        if (matched == count) {
          for (; count > 0; count--) {
            delays.recovered(packets[first++], newest);
          }
          matched = 0;
        }
      }
    }
  }
}
