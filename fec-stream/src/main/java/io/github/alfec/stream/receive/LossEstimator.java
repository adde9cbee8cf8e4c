package io.github.alfec.stream.receive;

import io.github.alfec.stream.LossReport;
import io.github.alfec.stream.limits.Memory;
import java.util.Arrays;

/**
 * Estimates loss and burst length from the numbers of the datagrams that arrive. It leaves out the
 * newest numbers, as far back as it has seen stragglers come, since those may be on their way.
 */
final class LossEstimator {
  /** The most numbers that an estimate covers. */
  private static final int HORIZON = 1024;

  private static final int LEAST_LAG = 32;
  private static final int MAX_BITS = 32_768;

  /** The lag falls to half over this many numbers without a straggler. */
  private static final int LAG_HALF_LIFE = 8192;

  private final Memory.Account account;

  /** Rings of a bit for each number: whether it came, and whether it was never sent. */
  private long[] arrived = new long[2 * HORIZON / Long.SIZE];

  private long[] excused = new long[arrived.length];
  private int bits = 2 * HORIZON;
  private long first;
  private long newest;
  private boolean started;
  private boolean afterOutage;
  private int lag;
  private int sinceStraggler;

  /** Whether the sender skips numbers, and up to where it has said which. */
  private boolean skips;

  private long describedThrough;

  /** The sums of one or more estimators. */
  static final class Sample {
    private long total;
    private long lost;
    private long bursts;

    LossReport report() {
      return new LossReport(
          total == 0 ? 0 : (double) lost / total, bursts == 0 ? 1 : (double) lost / bursts);
    }
  }

  LossEstimator(Memory.Account account) {
    this.account = account;
  }

  /** Notes a datagram by the low 16 bits of its number. */
  void observe(int number) {
    long at = unwrap(number);
    if (!started || newest - at >= (afterOutage ? 2 * HORIZON : MAX_BITS - HORIZON)) {
      restartAt(number);
      at = newest;
    } else if (at > newest) {
      advanceTo(at);
    } else if (at < first || (newest - at < bits && get(arrived, at))) {
      return;
    } else {
      noteStraggler((int) (newest - at));
    }
    afterOutage &= at < newest;
    if (at >= first) {
      set(arrived, at);
      clear(excused, at);
    }
  }

  /** Forgets everything, because more numbers have gone by than 16 bits can tell. */
  void restart() {
    started = false;
  }

  /**
   * Notes that the packets have jumped. With much repair the numbers may have gone further than 16
   * bits can tell, and then seem to lie behind.
   */
  void noteJump(long packets) {
    afterOutage |= packets > HORIZON;
  }

  /** Forgets what came before a number. */
  void restartAt(int number) {
    started = true;
    first = number;
    newest = number;
    describedThrough = number;
    Arrays.fill(arrived, 0);
    Arrays.fill(excused, 0);
  }

  /** Notes that the sender skipped a number. */
  void excuse(int number) {
    long at = unwrap(number);
    skips = true;
    if (started && at <= newest && newest - at < bits && !get(arrived, at)) {
      set(excused, at);
    }
  }

  /** Notes that the sender has said which numbers before this one it skipped. */
  void describedThrough(int number) {
    describedThrough = Math.max(describedThrough, unwrap(number));
  }

  void addTo(Sample sample, int datagrams) {
    int horizon = Math.min(HORIZON, datagrams);
    long end = newest + 1 - Math.max(Math.min(LEAST_LAG, horizon / 16), lag + lag / 4);
    end = skips ? Math.min(end, describedThrough) : end;
    boolean inBurst = false;
    for (long at = Math.max(Math.max(first, newest - bits + 1), end - horizon); at < end; at++) {
      if (!get(excused, at)) {
        boolean lost = !get(arrived, at);
        sample.total++;
        sample.lost += lost ? 1 : 0;
        sample.bursts += lost && !inBurst ? 1 : 0;
        inBurst = lost;
      }
    }
  }

  private void advanceTo(long at) {
    for (long skipped = Math.max(newest + 1, at - bits); skipped < at; skipped++) {
      clear(arrived, skipped);
      clear(excused, skipped);
    }
    newest = at;
    if (++sinceStraggler == LAG_HALF_LIFE) {
      sinceStraggler = 0;
      lag /= 2;
    }
  }

  private void noteStraggler(int depth) {
    sinceStraggler = 2 * depth > lag ? 0 : sinceStraggler;
    // One stray from long ago must not blind the estimate.
    lag = Math.max(lag, Math.min(depth, 2 * Math.max(lag, LEAST_LAG)));
    while (bits < MAX_BITS && bits < lag + lag / 4 + HORIZON) {
      first = Math.max(first, newest - bits + 1);
      arrived = repeated(arrived);
      excused = repeated(excused);
      account.charge(bits / 4);
      bits *= 2;
    }
  }

  /** Returns a ring twice over, which puts every bit at its index in a ring of twice the size. */
  private static long[] repeated(long[] ring) {
    long[] twice = Arrays.copyOf(ring, 2 * ring.length);
    System.arraycopy(ring, 0, twice, ring.length, ring.length);
    return twice;
  }

  private long unwrap(int number) {
    return newest + (short) (number - newest);
  }

  private static boolean get(long[] ring, long number) {
    return (ring[(int) (number >> 6) & (ring.length - 1)] >>> number & 1) != 0;
  }

  private static void set(long[] ring, long number) {
    ring[(int) (number >> 6) & (ring.length - 1)] |= 1L << number;
  }

  private static void clear(long[] ring, long number) {
    ring[(int) (number >> 6) & (ring.length - 1)] &= ~(1L << number);
  }
}
