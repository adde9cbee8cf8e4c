package io.github.alfec.stream.parity;

import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.receive.Claim;
import io.github.alfec.stream.receive.Repairer;
import io.github.alfec.stream.receive.SourceFlow;
import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import java.util.ArrayList;
import java.util.List;

/**
 * Repairs RTP with parity over any sets of packets. It knows no matrix: it goes by each parity
 * packet's own members. It peels as packets come, and eliminates when a gap's repair is all there.
 */
public final class ParityRepairer implements Repairer {
  /** How far parity may be ahead of the media, and still be taken for its own. */
  private static final int AHEAD = 256;

  /** How far reordering may put it before the first packet. */
  private static final int BEHIND = 128;

  private final SourceFlow flow;
  private final Window window;
  private final Digests digests;
  private final PendingParities pending;
  private final Elimination elimination;
  private final Progress progress;
  private final ParitySum sum;
  private final List<Parity> found = new ArrayList<>();

  /** Those with one unknown, or none. */
  private final List<Parity> ready = new ArrayList<>();

  private long firstHeard = Long.MAX_VALUE;

  /** No parity that waits has a member after this. */
  private long pendingThrough = Long.MIN_VALUE;

  /** Starts with no parity. */
  public ParityRepairer(SourceFlow flow, ParitySum sum, Progress progress) {
    this.progress = progress;
    this.flow = flow;
    window = flow.window;
    digests = new Digests(flow.account);
    digests.reserve(1);
    pending = new PendingParities(flow.resources.packets, flow.account);
    elimination = new Elimination(window, pending);
    this.sum = sum;
  }

  @Override
  public Claim claim(Header header, long base, Packet datagram) {
    long last = base + header.span - 1;
    long newest = window.newest();
    boolean young = newest - firstHeard < 2L * header.span + BEHIND;
    if (last >= newest + AHEAD
        || window.head() - base >= Window.SIZE - AHEAD
        || last < firstHeard - (young ? header.span + BEHIND : 0)) {
      return Claim.NONE;
    }
    int digest = Digests.of(header.parity, datagram);
    int known = 0;
    for (int i = 0; i < header.count; i++) {
      long member = base + header.members()[i];
      if (digests.has(member)) {
        known++;
        digest ^= digests.get(member);
      }
    }
    if (known == header.count) {
      return digest == 0 ? Claim.PROVEN : Claim.REFUTED;
    }
    if (known == 0 && (base > newest || last < firstHeard)) {
      return Claim.ADJACENT;
    }
    return newest - last < digests.size() || window.hasGap(base, last + 1)
        ? Claim.POSSIBLE
        : Claim.NONE;
  }

  @Override
  public void repair(Header header, long base, Packet datagram) {
    flow.expectRepaired(base, base + header.span);
    progress.parity(header, base);
    digests.reserve(Math.min(Window.SIZE, 4 * header.span));
    int unknown = 0;
    boolean awaited = false;
    for (int i = 0; i < header.count; i++) {
      long member = base + header.members()[i];
      if (window.get(member) == null) {
        unknown++;
        awaited |= window.isMissing(member);
      }
    }
    if (!awaited || pending.has(header, base)) {
      flow.resources.packets.give(datagram);
      return;
    }
    ParitySum.layOut(datagram, header.parity);
    Parity parity = pending.add(header, base, datagram);
    parity.unknown = unknown;
    pendingThrough = Math.max(pendingThrough, parity.last());
    if (unknown == 1) {
      ready.add(parity);
      peel();
    }
  }

  @Override
  public void arrived(long sequence, Packet packet) {
    progress.packet(sequence);
    firstHeard = Math.min(firstHeard, sequence);
    digests.record(sequence, packet);
    if (sequence <= pendingThrough) {
      learn(sequence);
      peel();
    }
  }

  @Override
  public long sentThrough() {
    return progress.sentThrough();
  }

  @Override
  public boolean isPastStart(long start) {
    return progress.isPastStart(start);
  }

  @Override
  public long dependsOn(long sequence) {
    elimination.gather(sequence);
    return Math.min(elimination.lastUnknown(), sequence + 2L * progress.span());
  }

  @Override
  public void solve(long sequence) {
    long steps = pending.isEmpty() ? 0 : elimination.gather(sequence);
    if (steps == 0) {
      return;
    }
    if (!flow.work.pay(steps)) {
      flow.tally.refuse(ReceiverOptions.Limit.BUILD_STEPS, 0);
      return;
    }
    List<Parity> isolating = elimination.isolate();
    sum.clear();
    for (int i = 0; i < isolating.size(); i++) {
      if (!addWithMembers(isolating.get(i))) {
        return;
      }
    }
    if (!isolating.isEmpty()) {
      rebuild(sequence);
      peel();
    }
  }

  @Override
  public void retire() {
    long age = flow.pace.activeAt() - flow.pace.startedAt();
    window.release(window.cursor() - progress.history(flow.resources.memory.isAmple(), age));
    // Parity over packets that are lost for good can still cancel them out of later parity.
    pending.removeBefore(window.cursor() - progress.span());
  }

  @Override
  public boolean dropSpares() {
    return pending.removeBefore(window.cursor());
  }

  @Override
  public void clear() {
    pending.removeBefore(Long.MAX_VALUE);
  }

  /** Takes a packet that has become known out of the parity that waits for it. */
  private void learn(long sequence) {
    found.clear();
    pending.collect(sequence, found);
    for (int i = 0; i < found.size(); i++) {
      if (--found.get(i).unknown == 1) {
        ready.add(found.get(i));
      }
    }
  }

  private void peel() {
    while (!ready.isEmpty()) {
      Parity parity = ready.remove(ready.size() - 1);
      long target = 0;
      int absent = 0;
      for (int i = 0; i < parity.count; i++) {
        if (window.get(parity.member(i)) == null) {
          target = parity.member(i);
          absent++;
        }
      }
      sum.clear();
      boolean solves = absent == 1 && window.isMissing(target) && addWithMembers(parity);
      if (solves) {
        rebuild(target);
      }
      pending.remove(parity);
    }
  }

  /** Adds a parity and its present members to the sum; fails if one is longer than the parity. */
  private boolean addWithMembers(Parity parity) {
    sum.add(parity.sum, parity.lengths);
    for (int i = 0; i < parity.count; i++) {
      Packet member = window.get(parity.member(i));
      if (member != null && member.to > parity.sum.to) {
        flow.tally.count(Receiver.Counter.MALFORMED);
        return false;
      }
      if (member != null) {
        sum.add(member);
      }
    }
    return true;
  }

  private void rebuild(long sequence) {
    Packet packet = sum.toPacket(sequence, flow.id, flow.resources.packets);
    if (packet == null) {
      flow.tally.count(Receiver.Counter.MALFORMED);
      return;
    }
    digests.record(sequence, packet);
    if (flow.recover(sequence, packet, Receiver.Counter.RECOVERED)) {
      learn(sequence);
    }
  }
}
