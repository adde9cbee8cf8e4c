package io.github.alfec.stream.block;

import static java.util.Objects.requireNonNull;

import io.github.alfec.Code;
import io.github.alfec.Codec;
import io.github.alfec.Codes;
import io.github.alfec.Spec;
import io.github.alfec.provider.Shortening;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.demux.IntMap;
import io.github.alfec.stream.wire.Wire;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the symbols for each block of one code. With a redundancy, a short block gets only a few.
 * A few checks of a sparse code would leave most packets out, so then the code's provider names a
 * smaller code that is made for so few.
 */
public final class RepairPlans {
  /** A block must fit in the receiver's window. */
  private static final int MAX_SOURCES = 15_000;

  private static final int MAX_SYMBOLS = 65_535;

  /** Bounds the smaller codes that are kept, by the sum of their k. */
  private static final int MAX_KEPT_SOURCES = 1 << 18;

  private final Code code;
  private final OptionalDouble redundancy;

  /** All the symbols that the code sends. */
  private final RepairPlan full;

  /** By the number of repair symbols. */
  private final IntMap<RepairPlan> made = new IntMap<>();

  private final Queue<Integer> madeOrder = new ArrayDeque<>();
  private long keptSources;

  /** Checks that a stream can carry a code. */
  public RepairPlans(Code given, SenderOptions options) {
    requireCarried(given, Wire.symbolsToSend(given));
    redundancy = options.redundancy();
    int k = given.sourceCount();
    int asked =
        given.isSystematic() || redundancy.isEmpty()
            ? Wire.symbolsToSend(given)
            : Math.min(given.symbolCount(), Math.min(MAX_SYMBOLS, k + share(k)));
    FullRank whole = FullRank.of(given, asked);
    code = whole.code();
    requireCarried(code, whole.symbols());
    full = new RepairPlan(code, Wire.specField(code), whole.symbols());
  }

  /** Returns the code of a full block. */
  public Code code() {
    return code;
  }

  /** Returns the symbols that a full block sends for each packet, if no redundancy is set. */
  public double usualCost() {
    return (double) full.symbols() / code.sourceCount();
  }

  /** Returns the plan for a block of so many packets. */
  public RepairPlan of(int packets) {
    if (redundancy.isEmpty() || !code.isSystematic()) {
      return full;
    }
    int k = code.sourceCount();
    int most = Math.min(MAX_SYMBOLS, code.symbolCount()) - k;
    int repair = Math.min(most, share(packets));
    if (packets == k && k + repair == full.end()) {
      return full;
    }
    RepairPlan plan = made.get(repair);
    if (plan == null) {
      // One plan serves every block that gets so many symbols, so it is made for the longest.
      int longest = packets;
      while (longest < k && Math.min(most, share(longest + 1)) == repair) {
        longest++;
      }
      plan = make(longest, repair, repair == most);
      keep(repair, plan);
    }
    return plan;
  }

  private int share(int packets) {
    // Less a trifle, because 15 * 0.2 is above 3 in binary.
    return (int) Math.ceil(packets * redundancy.orElseThrow() * (1 - 1e-12));
  }

  private RepairPlan make(int packets, int repair, boolean isAll) {
    int k = code.sourceCount();
    int covering = covering(code, packets);
    // Solving a long dense code is dear, even for a short block.
    boolean dense =
        k <= 255 && repair > 0 && covering == 1 && covers(code, k + repair - 1, packets);
    if (repair == 0 || dense || (isAll && covering <= repair)) {
      return new RepairPlan(code, full.specField(), k + repair);
    }
    Code smaller = shortened(packets, repair);
    if (smaller != null && covering(smaller, packets) <= repair) {
      return new RepairPlan(smaller, Wire.specField(smaller), smaller.sourceCount() + repair);
    }
    int symbols = Math.min(Math.max(repair, covering), full.symbols());
    return new RepairPlan(code, full.specField(), k + symbols);
  }

  private @Nullable Code shortened(int packets, int repair) {
    String name = Spec.parse(code.spec()).name();
    for (Codec codec : Codes.codecs()) {
      if (codec.name().equals(name) && codec instanceof Shortening provider) {
        try {
          return Codes.of(provider.shortened(packets, repair));
        } catch (IllegalArgumentException noSuchShape) {
          return null;
        }
      }
    }
    return null;
  }

  private void keep(int repair, RepairPlan plan) {
    keptSources += plan.code().sourceCount();
    while (keptSources > MAX_KEPT_SOURCES) {
      int oldest = madeOrder.remove();
      keptSources -= requireNonNull(made.get(oldest)).code().sourceCount();
      made.remove(oldest);
    }
    made.add(repair, plan);
    madeOrder.add(repair);
  }

  /** Returns how many of a code's first repair symbols cover its first sources, or MAX_VALUE. */
  private static int covering(Code code, int sources) {
    BitSet covered = new BitSet();
    for (int id = code.sourceCount(), end = Wire.symbolsToSend(code); id < end; id++) {
      Arrays.stream(code.graph().neighbors(id)).forEach(covered::set);
      if (covered.nextClearBit(0) >= sources) {
        return id - code.sourceCount() + 1;
      }
    }
    return Integer.MAX_VALUE;
  }

  private static boolean covers(Code code, int id, int sources) {
    int[] neighbors = code.graph().neighbors(id);
    return neighbors.length >= sources && neighbors[sources - 1] == sources - 1;
  }

  private static void requireCarried(Code code, int symbols) {
    if (code.sourceCount() > MAX_SOURCES || symbols > MAX_SYMBOLS) {
      throw new IllegalArgumentException(
          code.spec()
              + " is too large for a stream: k may be "
              + MAX_SOURCES
              + " and n "
              + MAX_SYMBOLS);
    }
    Wire.specField(code);
  }
}
