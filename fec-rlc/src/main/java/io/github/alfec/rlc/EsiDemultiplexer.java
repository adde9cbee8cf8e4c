package io.github.alfec.rlc;

import io.github.alfec.rlc.EsiRun.Fit;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.limits.Memory;
import io.github.alfec.stream.receive.Claim;
import io.github.alfec.stream.receive.Demultiplexer;
import io.github.alfec.stream.receive.FlowTable;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows the one sender of a receiver. RFC 8681 names no stream and marks no restart, so a
 * datagram that does not fit is held until the next ones show whether it is an outage, a restart or
 * a stray.
 */
final class EsiDemultiplexer implements Demultiplexer {
  private static final long PROBATION = 2_000_000_000;
  private static final int MAX_HELD = 32;
  private static final int MAX_STRANGE_KEYS = 4;

  /** A lead beyond this is a new start, and no outage. */
  private static final int LONGEST_OUTAGE = 1 << 24;

  private final FlowTable flows;
  private final Memory.Account account;
  private final List<Held> held = new ArrayList<>();
  private @Nullable EsiRun current;
  private @Nullable EsiRun former;
  private long heldSince;
  private int strangeKeys;

  /** Whether the current run has gone on as before since the latest source was held. */
  private boolean contradicted;

  /** A source, or with no fit a repair packet. */
  private record Held(int esi, int symbols, @Nullable Fit fit, Packet packet) {}

  EsiDemultiplexer(FlowTable flows) {
    this.flows = flows;
    account = flows.resources.memory.newAccount(flows.tally, this::shed);
  }

  @Override
  public void source(Header header, Packet packet) {
    source(header.base, header.span, packet);
  }

  private void source(int esi, int symbols, Packet packet) {
    EsiRun run = run(esi);
    int fingerprint = RlcFormat.fingerprint(packet);
    Fit fit = run.fit(esi, fingerprint);
    if (fit != Fit.REPEAT && former != null && former.isHeardOfLate()) {
      Fit before = former.fit(esi, fingerprint);
      if (before == Fit.REPEAT
          || (before != Fit.CONFLICT && before != Fit.FAR && isNearer(former, run, esi))) {
        deliver(former, before, esi, symbols, packet);
        return;
      }
    }
    boolean paused = run.hasPaused();
    // A new start that is so near the head can pass it before a second conflict shows.
    if ((fit == Fit.CONFLICT && run.lead(esi) > -128L * symbols)
        || (paused && run.isShort() && run.lead(esi) < 0)) {
      run.doubt();
    }
    boolean followsSuspect =
        fit != Fit.REPEAT && run.lead(esi) < 0 && isInDoubt() && isNearSuspect(esi, 128L * symbols);
    boolean longLate = fit == Fit.LATE && run.lead(esi) < -64L * symbols;
    if (fit == Fit.CONFLICT || fit == Fit.FAR || followsSuspect || longLate) {
      suspect(new Held(esi, symbols, fit, packet), paused);
    } else {
      contradicted |= fit == Fit.NEW && run.lead(esi) >= 0;
      deliver(run, fit, esi, symbols, packet);
    }
  }

  @Override
  public void repair(Header header, Packet datagram) {
    int end = header.base + header.span;
    EsiRun run = run(end);
    if (former != null && former.isHeardOfLate()) {
      boolean mayBeFormer = !former.disowns(header);
      if (mayBeFormer && Math.abs(former.lead(end) - run.lead(end)) < 2L * header.span + 64) {
        flows.drop(datagram, Counter.LATE);
        return;
      }
      run = mayBeFormer && isNearer(former, run, end) ? former : run;
    }
    boolean disowned = run.disowns(header);
    if (disowned && run.isShort()) {
      run.doubt();
    }
    strangeKeys = disowned && run.lead(end) >= 0 ? strangeKeys + 1 : 0;
    if (strangeKeys == MAX_STRANGE_KEYS) {
      run.forgetKeys();
    }
    if (disowned
        || run.lead(end) >= EsiRun.NEAR
        || (isInDoubt() && isNearSuspect(end, Math.abs(run.lead(end)) + header.span))) {
      hold(new Held(end, 0, null, datagram));
    } else if (run.lead(end) < -4L * EsiRun.NEAR) {
      flows.drop(datagram, Counter.LATE);
    } else {
      run.repair(header, datagram);
    }
  }

  @Override
  public Claim claim(Format.Kind kind, Header header, Packet datagram) {
    return kind == Format.Kind.REPAIR && current != null && !current.isClosed()
        ? current.flow.claim(header, current.flow.window.unwrap32(header.base), datagram)
        : Claim.BLIND;
  }

  @Override
  public long nextDue() {
    return held.isEmpty() ? Timers.NEVER : heldSince + PROBATION;
  }

  @Override
  public void decide(long time) {
    if (isInDoubt()
        && held.stream()
            .anyMatch(datagram -> datagram.fit == Fit.CONFLICT || datagram.fit == Fit.FAR)) {
      confirm();
    } else {
      dismiss();
    }
  }

  private EsiRun run(int esi) {
    if (current == null || current.isClosed()) {
      current = new EsiRun(flows, esi, null);
    }
    return current;
  }

  private void deliver(EsiRun run, Fit fit, int esi, int symbols, Packet packet) {
    if (fit == Fit.REPEAT) {
      run.repeat(esi, symbols, packet);
    } else {
      run.admit(esi, symbols, packet);
    }
  }

  /** Tells whether an ESI is clearly nearer to one run's head than to another's. */
  private static boolean isNearer(EsiRun one, EsiRun other, int esi) {
    return Math.abs(one.lead(esi)) + 32 < Math.abs(other.lead(esi));
  }

  private boolean isInDoubt() {
    return !contradicted && firstSource() != null;
  }

  private boolean isNearSuspect(int esi, long reach) {
    Held first = firstSource();
    return first != null && Math.abs((long) (esi - first.esi)) < reach;
  }

  private @Nullable Held firstSource() {
    for (int i = 0; i < held.size(); i++) {
      if (held.get(i).fit != null) {
        return held.get(i);
      }
    }
    return null;
  }

  private void suspect(Held suspect, boolean afterPause) {
    Held first = firstSource();
    if (first != null && first.esi == suspect.esi) {
      flows.drop(suspect.packet, Counter.DUPLICATE);
      return;
    }
    boolean follows = isNearSuspect(suspect.esi, EsiRun.NEAR);
    // Other bytes under two ESIs are no accident, whatever came between them.
    boolean merelyLate = first != null && first.fit == Fit.LATE && suspect.fit == Fit.LATE;
    boolean proven =
        first != null
            && follows
            && !merelyLate
            && (!contradicted || (first.fit == Fit.CONFLICT && suspect.fit == Fit.CONFLICT));
    if ((first != null && !proven && !(merelyLate && follows && !contradicted))
        || held.size() == MAX_HELD) {
      dismiss();
    }
    hold(suspect);
    contradicted = false;
    if (proven || ((suspect.esi == 0 || afterPause) && suspect.fit == Fit.CONFLICT)) {
      confirm();
    }
  }

  private void hold(Held datagram) {
    if (held.size() == MAX_HELD) {
      flows.drop(datagram.packet, Counter.LATE);
      return;
    }
    heldSince = held.isEmpty() ? flows.now() : heldSince;
    held.add(datagram);
    account.charge(datagram.packet.footprint());
  }

  private void confirm() {
    Held first = firstSource();
    if (first == null) {
      return;
    }
    EsiRun run = run(first.esi);
    if (run.lead(first.esi) < 0 || run.lead(first.esi) > LONGEST_OUTAGE) {
      if (former != null && !former.isClosed()) {
        former.flow.close();
      }
      former = run;
      // What it holds may have mixed the two starts.
      run.flow.distrust();
      run = new EsiRun(flows, first.esi, run);
      current = run;
    }
    List<Held> all = release();
    for (Held source : all) {
      if (source.fit != null) {
        run.admit(source.esi, source.symbols, source.packet);
      }
    }
    Header header = new Header();
    for (Held repair : all) {
      if (repair.fit == null && Math.abs(run.lead(repair.esi)) < EsiRun.NEAR && !run.isClosed()) {
        flows.parseAgain(RlcFormat.REPAIR_PORT, repair.packet, header);
        repair(header, repair.packet);
      } else if (repair.fit == null) {
        flows.drop(repair.packet, Counter.LATE);
      }
    }
  }

  private void dismiss() {
    for (Held datagram : release()) {
      // The run learns from a straggler how long to wait.
      if (datagram.fit == Fit.LATE && current != null && !current.isClosed()) {
        current.admit(datagram.esi, datagram.symbols, datagram.packet);
      } else {
        flows.drop(datagram.packet, Counter.LATE);
      }
    }
  }

  private void shed() {
    release().forEach(datagram -> flows.drop(datagram.packet, Counter.REFUSED));
  }

  private List<Held> release() {
    List<Held> all = List.copyOf(held);
    held.clear();
    account.clear();
    return all;
  }
}
