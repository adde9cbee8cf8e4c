package io.github.alfec.stream.demux;

import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.receive.FlowTable;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One SSRC: its runs, and its packets on probation. RTP has no mark of a restart, so a packet that
 * is far from where the SSRC stands may be a jump, a restart, a slower copy or a stray.
 */
final class Ssrc {
  /** So many new packets of an older run show that a newer one was only its slower copy. */
  private static final int OVERTAKEN = 16;

  private static final long LEAST_PROBATION = 2_000_000_000;

  final int id;
  final Timers.Timer<Ssrc> timer;

  private final SsrcDemultiplexer owner;
  private final FlowTable flows;
  private final Probation probation = new Probation();

  /** Oldest first. */
  private final List<Run> runs = new ArrayList<>(1);

  private @Nullable Run latest;

  /** Whether a run is being replaced, so that for a moment there may be none. */
  private boolean starting;

  Ssrc(int id, SsrcDemultiplexer owner, FlowTable flows) {
    this.id = id;
    this.owner = owner;
    this.flows = flows;
    timer = new Timers.Timer<>(this);
  }

  /** Tells whether its latest packet may be the first of a restart. */
  boolean isInDoubt() {
    return probation.isUncontradicted();
  }

  void source(int number, Packet packet) {
    int fingerprint = Rtp.fingerprint(packet);
    if (probation.isEmpty() && runs.size() == 1 && runs.get(0).isNext(number)) {
      Run run = runs.get(0);
      run.admit(number, fingerprint, packet, false);
      owner.heard(run);
    } else {
      sort(number, fingerprint, packet);
    }
  }

  private void sort(int number, int fingerprint, Packet packet) {
    if (runs.isEmpty()) {
      admit(begin(number), number, fingerprint, packet);
    } else if (followsSuspect(number, fingerprint) || !place(number, fingerprint, packet)) {
      suspect(new Probation.Suspect(number, fingerprint, packet));
    } else if (probation.hasMedia() && !isInDoubt() && current().fits(probation.first().number())) {
      placeSuspects();
    }
  }

  /** Tells whether a packet bears out a restart, even though an old run has a place for it. */
  private boolean followsSuspect(int number, int fingerprint) {
    return isInDoubt()
        && !isJump()
        && probation.step(number) > 0
        && probation.step(number) <= 2
        && repeated(number, fingerprint) == null;
  }

  /** Takes over repair that names this SSRC. */
  void repair(Header header, Packet datagram) {
    if (isInDoubt()
        && (char) (probation.first().number() - header.base) < header.span
        && (isJump() || !current().knowsRepairFlow(header.repairFlow))) {
      confirm();
    }
    Run run = runs.isEmpty() ? begin(header.base + header.span) : nearest(header);
    if (run == null
        || (run.distance(header) > 0 && probation.repair.size() == Probation.MAX_REPAIR)) {
      flows.drop(datagram, Receiver.Counter.LATE);
    } else if (run.distance(header) > 0) {
      // It may be the first after an outage, or a stray that would leave the stream behind.
      probation.addRepair(new Probation.Repair(header.portOffset, datagram), flows.now());
      owner.holds(this, datagram.footprint(), probationEnds());
    } else {
      run.repairNamed(header, datagram);
    }
  }

  /**
   * Returns the run that a block lies nearest to. Of several, it is the one that knows the block's
   * repair flow, or else the current one.
   */
  @Nullable Run nearest(Header header) {
    Run nearest = null;
    long least = Long.MAX_VALUE;
    for (int i = runs.size() - 1; i >= 0; i--) {
      Run run = runs.get(i);
      long distance = run.distance(header);
      if (distance < least
          || (distance == least && nearest != null && rank(run, header) > rank(nearest, header))) {
        least = distance;
        nearest = run;
      }
    }
    return nearest;
  }

  private int rank(Run run, Header header) {
    // A restarted sender may keep its repair flow, as ULPFEC must.
    boolean handedOn = !isCurrent(run) && !current().hasRepairFlow() && !run.awaitsRepair(header);
    return (run.knowsRepairFlow(header.repairFlow) && !run.isForgotten() && !handedOn ? 2 : 0)
        + (isCurrent(run) ? 1 : 0);
  }

  /** Ends a probation that nothing has decided. What nothing has contradicted is believed. */
  void judge() {
    if (isInDoubt() && !current().isJustBeforeStart(probation.first().number())) {
      confirm();
    } else if (probation.hasMedia() || probation.isContradicted()) {
      dismiss();
    } else {
      placeRepair(release().repair(), true);
    }
  }

  /** Gives a packet to the run that it fits, or drops it as a repeat; fails if neither holds. */
  private boolean place(int number, int fingerprint, Packet packet) {
    Run repeated = repeated(number, fingerprint);
    if (repeated != null) {
      repeated.flow.repeat(repeated.flow.window.unwrap16(number), packet);
      repeated.flow.update();
      if (repeated != current() && current().runsInto(repeated, number)) {
        merge(repeated, current());
      }
      return true;
    }
    Run run = fitting(number);
    if (run != null) {
      admit(run, number, fingerprint, packet);
    }
    return run != null;
  }

  /**
   * Returns the run whose head is nearest. One that is not current must have been heard of late.
   */
  private @Nullable Run fitting(int number) {
    Run best = current().fits(number) ? current() : null;
    for (int i = runs.size() - 1; i >= 0; i--) {
      Run run = runs.get(i);
      boolean alive = run.isActive() || current().isOnePacket();
      if (run.fits(number)
          && !run.isForgotten()
          && (best == null
              ? alive || run.lead(number) < 0
              : alive && Math.abs(run.lead(number)) < Math.abs(best.lead(number)))) {
        best = run;
      }
    }
    return best;
  }

  /** Tells whether, with packets out of order, another run might have sent one too. */
  private boolean isAmbiguous(Run chosen, int number) {
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      if (run != chosen
          && run.fits(number)
          && (run == current() || run.isActive())
          && (chosen.lead(number) < 0 || chosen.hasStragglers() || run.hasStragglers())) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Run repeated(int number, int fingerprint) {
    for (int i = runs.size() - 1; i >= 0; i--) {
      if (runs.get(i).isRepeat(number, fingerprint)) {
        return runs.get(i);
      }
    }
    return null;
  }

  private void admit(Run run, int number, int fingerprint, Packet packet) {
    boolean ambiguous = isAmbiguous(run, number);
    for (int i = 0; i < runs.size(); i++) {
      if (runs.get(i) != run && runs.get(i).hasStragglers() && runs.get(i).isActive()) {
        // Two starts share numbers while packets are out of order, so either may hold the other's.
        runs.get(i).noteConflict(number);
      }
    }
    if (run.admit(number, fingerprint, packet, ambiguous)) {
      probation.contradict();
      Run newest = runs.get(runs.size() - 1);
      latest = run;
      if (run != newest) {
        overtake(run, newest);
      }
    }
    owner.heard(run);
  }

  /** A burst from a slower path looks like a restart, until the older run goes on. */
  private void overtake(Run older, Run newer) {
    int last = (int) newer.flow.window.newest();
    if (++newer.overtaken >= OVERTAKEN && older.mayHaveCopyAt(last, newer.flow.pace.startedAt())) {
      merge(older, newer);
    }
  }

  /** Ends a run that has turned out to be the slower copy of another. */
  private void merge(Run run, Run copy) {
    run.absorb(copy);
    copy.flow.discard();
  }

  private void suspect(Probation.Suspect suspect) {
    int number = suspect.number();
    if (probation.has(number)) {
      flows.drop(suspect.packet(), Receiver.Counter.DUPLICATE);
      return;
    }
    runs.forEach(run -> run.noteConflict(number));
    boolean uncontradicted = isInDoubt();
    boolean follows = probation.hasMedia() && Math.abs(probation.step(number)) < Run.NEAR;
    if (!follows && uncontradicted && isJump() && probation.step(number) > 0) {
      confirm();
    } else if (!follows && probation.hasMedia()) {
      dismiss();
    }
    probation.add(suspect, flows.now());
    owner.holds(this, suspect.packet().footprint(), probationEnds());
    if (follows && (isJump() || (uncontradicted && !current().mayBeResend(number)))) {
      confirm();
    } else if (follows && !uncontradicted && current().mayHaveCopyAt(number, probation.since())) {
      current().hasLaggingCopy = true;
      placeSuspects();
    } else if (probation.size() >= Probation.ENOUGH || (current().isForgotten() && !isJump())) {
      confirm();
    }
  }

  private boolean isJump() {
    return current().mayJumpTo(probation.first().number());
  }

  /** A jump waits no longer than a gap. A restart is not believed in a hurry. */
  private long probationEnds() {
    long maxWait = flows.resources.options.maxWait().toNanos();
    return probation.since()
        + (probation.hasMedia() && isJump() ? maxWait : Math.max(maxWait, LEAST_PROBATION));
  }

  /** Admits the suspects, as a jump of the current run or else as a new run. */
  private void confirm() {
    boolean jump = isJump();
    Probation.Held held = release();
    Run run = jump ? current() : begin(held.media().get(0).number());
    // Parity that is held must meet them all, or it would rebuild one that is here.
    held.media()
        .forEach(
            suspect -> run.admit(suspect.number(), suspect.fingerprint(), suspect.packet(), false));
    placeRepair(held.repair(), false);
    owner.heard(run);
  }

  private void placeSuspects() {
    Probation.Held held = release();
    for (Probation.Suspect suspect : held.media()) {
      if (runs.isEmpty() || !place(suspect.number(), suspect.fingerprint(), suspect.packet())) {
        flows.drop(suspect.packet(), Receiver.Counter.LATE);
      }
    }
    placeRepair(held.repair(), false);
  }

  private void placeRepair(List<Probation.Repair> held, boolean howeverFar) {
    Header header = new Header();
    for (Probation.Repair repair : held) {
      Packet datagram = repair.datagram();
      flows.parseAgain(repair.portOffset(), datagram, header);
      Run run = nearest(header);
      if (run != null && (howeverFar || run.distance(header) == 0)) {
        run.repairNamed(header, datagram);
      } else {
        flows.drop(datagram, Receiver.Counter.LATE);
      }
    }
  }

  void dismiss() {
    release().packets().forEach(packet -> flows.drop(packet, Receiver.Counter.LATE));
  }

  private Probation.Held release() {
    Probation.Held held = probation.end();
    owner.holds(this, -held.packets().mapToInt(Packet::footprint).sum(), Timers.NEVER);
    return held;
  }

  private Run begin(int number) {
    starting = true;
    for (Run old : List.copyOf(runs)) {
      if (old.isForgotten() && runs.contains(old)) {
        old.flow.close();
      }
    }
    Run run = new Run(flows, id, number, runs.isEmpty() ? null : current(), this);
    starting = false;
    runs.add(run);
    latest = run;
    owner.began(run);
    return run;
  }

  /** Tells whether any run has had a packet. */
  boolean hasHad(int number, int fingerprint) {
    return runs.size() > 1 && repeated(number, fingerprint) != null;
  }

  void closed(Run run) {
    runs.remove(run);
    latest = latest == run ? null : latest;
    owner.ended(run);
    if (runs.isEmpty() && !starting) {
      dismiss();
      owner.forget(this);
    }
  }

  boolean isCurrent(Run run) {
    return run == current();
  }

  /** Returns the run that began or advanced last. */
  private Run current() {
    return latest != null ? latest : runs.get(runs.size() - 1);
  }
}
