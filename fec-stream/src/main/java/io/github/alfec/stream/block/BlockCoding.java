package io.github.alfec.stream.block;

import io.github.alfec.Code;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.send.Outlet;

/** What the protectors of one sender share: the code for the next block, and the encoder. */
public final class BlockCoding {
  /** The encoder. */
  public final BlockEncoder encoder;

  private final Outlet outlet;
  private final SenderOptions options;
  private Code given;
  private RepairPlans plans;

  /** Checks that a stream can carry the code. */
  public BlockCoding(Code code, SenderOptions options, Outlet outlet) {
    this.options = options;
    this.outlet = outlet;
    encoder = new BlockEncoder(outlet.packets);
    given = code;
    plans = new RepairPlans(code, options);
  }

  /** Checks a code, and returns the change to it. */
  public Runnable prepare(Code code) {
    RepairPlans next = code.equals(given) ? plans : new RepairPlans(code, options);
    return () -> {
      if (!code.equals(given)) {
        encoder.clear();
      }
      given = code;
      plans = next;
    };
  }

  /** Returns the plans for a block that starts now. */
  public RepairPlans plans() {
    if (plans.code().symbolCount() > given.symbolCount()) {
      outlet.overhead.warnOfRank(given, plans.of(given.sourceCount()).end());
    }
    return plans;
  }

  /** Returns the plan for a block that closes now. */
  public RepairPlan close(RepairPlans started, int packets) {
    RepairPlan plan = started.of(packets);
    outlet.overhead.note(
        plan.symbols(),
        started.usualCost() * packets,
        packets < started.code().sourceCount(),
        started.code().isSystematic());
    return plan;
  }
}
