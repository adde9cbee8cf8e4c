package io.github.alfec.stream.demux;

import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.receive.FlowTable;
import io.github.alfec.stream.receive.SourceFlow;
import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;
import org.jspecify.annotations.Nullable;

/** The packets of one SSRC from one start of its sender, and how they are recognised. */
public final class Run implements SourceFlow.Listener {
  /** How far a sequence number may stray and still be taken for reordering or a short loss. */
  public static final int NEAR = 128;

  /** After this silence, or a longer one for a slow stream, old numbers are no longer repeats. */
  public static final long FORGOTTEN_AFTER = 10_000_000_000L;

  /** A second copy of a stream shows within this time of the first. */
  private static final long COPY_SHOWS_WITHIN = 2_000_000_000;

  /** A packet so little before the first shows that we heard the start, and is no resend. */
  private static final int JUST_BEFORE = 4;

  private static final int RESEND_REACH = 2048;
  private static final long RECENT = 2_000_000_000;
  private static final long PAUSE = 200_000_000;

  final SourceFlow flow;
  final Trust trust = new Trust();

  /** Whether the same packets also come by a path that is far slower. */
  boolean hasLaggingCopy;

  /** The new packets that an older run of the SSRC has had since this one began. */
  int overtaken;

  private final FlowTable flows;
  private final Ssrc owner;
  private final Fingerprints fingerprints;
  private final Timestamps timestamps = new Timestamps();
  private int charged;
  private long advancedAt;
  private long mediaAt;
  private long stragglerAt = Long.MIN_VALUE;

  /** When other bytes last came under one of its numbers. */
  private long conflictAt = Long.MIN_VALUE;

  /** The sequence after the last block that its repair flow has named. */
  private long repairedThrough = Long.MIN_VALUE;

  /** The latest two repair flows that have named it. */
  private long repairFlow = Long.MIN_VALUE;

  private long formerRepairFlow = Long.MIN_VALUE;
  private long unconfirmedFlow = Long.MIN_VALUE;
  private long unconfirmedBase;

  Run(FlowTable flows, int ssrc, long first, @Nullable Run ended, Ssrc owner) {
    this.flows = flows;
    this.owner = owner;
    advancedAt = flows.now();
    mediaAt = advancedAt;
    fingerprints = new Fingerprints(first, advancedAt);
    flow = flows.start(ssrc, first, this, ended == null ? null : ended.flow);
  }

  /** Returns how far a number is ahead of the head; behind it, a negative distance. */
  long lead(int number) {
    return flow.window.unwrap16(number) - flow.window.head();
  }

  /** Tells whether a number is the next, or only a short loss beyond. */
  boolean isNext(int number) {
    return (char) (number - flow.window.head()) < NEAR;
  }

  boolean isForgotten() {
    return flows.now() - advancedAt >= flow.pace.silence(FORGOTTEN_AFTER);
  }

  boolean isRepeat(int number, int fingerprint) {
    return lead(number) < 0
        && fingerprints.matches(flow.window.unwrap16(number), fingerprint)
        && !isForgotten();
  }

  /** Tells whether a packet that is no repeat belongs here without further evidence. */
  boolean fits(int number) {
    Window window = flow.window;
    long sequence = window.unwrap16(number);
    if (sequence >= window.head()) {
      return sequence < window.head() + NEAR;
    }
    if (window.isMissing(sequence)) {
      return true;
    }
    if (sequence < window.start()) {
      return (window.mayStartAt(sequence) && sequence >= window.start() - NEAR)
          || (hasLaggingCopy && isBeforeStart(number) && isActive());
    }
    // Packets far behind, with nothing new between them, show that a jump was a mistake.
    return fingerprints.covers(sequence)
        && !fingerprints.has(sequence)
        && !isForgotten()
        && (window.head() - sequence < NEAR || isActive() || !owner.isCurrent(this));
  }

  /** Tells whether it has had something new of late. */
  boolean isActive() {
    return flows.now() - advancedAt < flow.pace.pause(PAUSE) + Math.min(PAUSE, flow.allowance());
  }

  boolean isOnePacket() {
    return flow.window.head() - flow.window.start() <= 1;
  }

  boolean isJustBeforeStart(int number) {
    return isBeforeStart(number) && flow.window.start() - flow.window.unwrap16(number) <= NEAR;
  }

  /** Doubts a packet, and the parity around it, if other bytes have come under its number. */
  void noteConflict(int number) {
    long sequence = flow.window.unwrap16(number);
    if (lead(number) < 0 && fingerprints.has(sequence)) {
      flow.window.spend(sequence, sequence + 1);
      conflictAt = flows.now();
      trust.refuted();
      flow.distrust();
    }
  }

  /** Tells whether another start's packets may have filled its gaps, so that its checks mislead. */
  boolean mayBeMixed() {
    return conflictAt > advancedAt - RECENT && hasStragglers();
  }

  boolean hasStragglers() {
    return stragglerAt > advancedAt - RECENT;
  }

  /** Tells whether a number may be that of a packet from before we joined, sent again. */
  boolean mayBeResend(int number) {
    return isBeforeStart(number)
        && lead(number) > -RESEND_REACH
        && flows.now() - flow.pace.startedAt() < FORGOTTEN_AFTER;
  }

  /** Takes note of a run that was only a slower copy, and of the packets that it has delivered. */
  void absorb(Run copy) {
    hasLaggingCopy = true;
    long last = flow.window.unwrap16((int) copy.flow.window.newest());
    flow.window.startNoEarlierThan(last + 1);
    for (long sequence = flow.window.cursor(); sequence <= last; sequence++) {
      if (copy.fingerprints.has(copy.flow.window.unwrap16((int) sequence))) {
        flow.window.giveUp(sequence);
      }
    }
  }

  /** Tells whether this run began before another, and has now come to a packet of that one. */
  boolean runsInto(Run other, int number) {
    Window window = other.flow.window;
    return Math.abs(lead(number)) < NEAR
        && window.unwrap16((int) flow.window.start()) < window.start()
        && window.unwrap16((int) flow.window.newest()) < window.start() + NEAR
        && window.unwrap16(number) < window.start() + NEAR
        && !fingerprints.has(flow.window.unwrap16(number));
  }

  /** Tells whether a number is less than a window ahead, as after an outage. */
  boolean mayJumpTo(int number) {
    return lead(number) >= 0 && lead(number) < Window.SIZE;
  }

  /** Tells whether packets with such a number, first seen at a time, may be a slower copy's. */
  boolean mayHaveCopyAt(int number, long since) {
    return isBeforeStart(number)
        && (hasLaggingCopy || since - flow.pace.startedAt() <= COPY_SHOWS_WITHIN);
  }

  private boolean isBeforeStart(int number) {
    return flow.window.unwrap16(number) < flow.window.start() && lead(number) > -Window.SIZE;
  }

  /** Takes over a packet, which may be another run's, and tells whether it is the newest. */
  boolean admit(int number, int fingerprint, Packet packet, boolean ambiguous) {
    Window window = flow.window;
    long sequence = window.unwrap16(number);
    long newest = window.newest();
    reach(sequence);
    record(sequence, fingerprint);
    int timestamp = Rtp.timestamp(packet);
    if (sequence > newest) {
      timestamps.advance(timestamp);
    }
    flow.receive(
        sequence,
        packet,
        ambiguous || (sequence < newest && !timestamps.allow(timestamp, newest - sequence)));
    boolean advances = window.newest() > newest;
    stragglerAt = advances ? stragglerAt : flows.now();
    if (window.countedFrom() - sequence <= JUST_BEFORE && !hasLaggingCopy) {
      window.countFrom(sequence);
    }
    flow.observe(number);
    advancedAt = advances ? flows.now() : advancedAt;
    mediaAt = advances ? flows.now() : mediaAt;
    flow.update();
    return advances;
  }

  /** Returns how far beyond {@link #NEAR} a block lies outside the run; too far is MAX_VALUE. */
  long distance(Header header) {
    long ahead = lead(header.base);
    long before = flow.window.start() - flow.window.unwrap16(header.base) - header.span;
    return ahead >= Window.SIZE || before >= NEAR
        ? Long.MAX_VALUE
        : Math.max(0, ahead - header.skipped - NEAR);
  }

  boolean knowsRepairFlow(int id) {
    return id == repairFlow || id == formerRepairFlow;
  }

  boolean hasRepairFlow() {
    return repairFlow != Long.MIN_VALUE;
  }

  /** Tells whether a block may be of the last packets that this run had, with its repair late. */
  boolean awaitsRepair(Header header) {
    long silence = flows.now() - mediaAt;
    return silence < flow.pace.pause(PAUSE) + flow.allowance()
        || (silence < RECENT && lead(header.base) + header.span > -NEAR);
  }

  /** Takes over repair that names this run's SSRC. */
  void repairNamed(Header header, Packet datagram) {
    long base = flow.window.unwrap16(header.base);
    boolean known = knowsRepairFlow(header.repairFlow);
    // A CRC is linear, so a block of XOR checks passes it even with another start's packet inside.
    if (mayBeMixed()
        || (!known && header.repairFlow != unconfirmedFlow && base < repairedThrough)) {
      flow.drop(datagram, Receiver.Counter.LATE);
      return;
    }
    repairedThrough = Math.max(repairedThrough, base + header.span);
    if (!known) {
      noteRepairFlow(header.repairFlow, base, header.span);
    }
    reach(base);
    repair(header, datagram);
  }

  void repair(Header header, Packet datagram) {
    advancedAt = lead(header.base) + header.span > 0 ? flows.now() : advancedAt;
    flow.repair(header, flow.window.unwrap16(header.base), datagram);
    flow.update();
  }

  @Override
  public boolean recovered(long sequence, Packet packet) {
    int fingerprint = Rtp.fingerprint(packet);
    if (owner.hasHad((int) sequence, fingerprint)) {
      return false;
    }
    record(sequence, fingerprint);
    if (sequence > flow.window.newest()) {
      timestamps.advance(Rtp.timestamp(packet));
    }
    return true;
  }

  @Override
  public void closed() {
    owner.closed(this);
  }

  /** A new repair flow is a new sender, so a long gap before its first block was nobody's. */
  private void noteRepairFlow(int id, long base, int span) {
    if (repairFlow != Long.MIN_VALUE && id != unconfirmedFlow) {
      // No checksum covers the id, so it must come twice.
      unconfirmedFlow = id;
      unconfirmedBase = base;
      return;
    }
    if (repairFlow != Long.MIN_VALUE
        && flow.window.isMissing(unconfirmedBase - 1)
        && flow.window.isMissing(unconfirmedBase - span)) {
      flow.jumpTo(unconfirmedBase);
    }
    formerRepairFlow = repairFlow;
    repairFlow = id;
  }

  /** A jump further than the stream can have come in the time is a restart, and no loss. */
  private void reach(long sequence) {
    long jump = sequence - flow.window.head();
    if (jump >= NEAR && !flow.pace.canHaveSent(jump, flows.now())) {
      flow.jumpTo(sequence);
    }
  }

  private void record(long sequence, int fingerprint) {
    fingerprints.record(sequence, fingerprint, flows.now());
    if (fingerprints.bytes() > charged) {
      flow.account.charge(fingerprints.bytes() - charged);
      charged = fingerprints.bytes();
    }
  }
}
