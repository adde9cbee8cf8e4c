package io.github.alfec.rlc;

import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.demux.Fingerprints;
import io.github.alfec.stream.demux.Run;
import io.github.alfec.stream.receive.FlowTable;
import io.github.alfec.stream.receive.SourceFlow;
import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import org.jspecify.annotations.Nullable;

/** The datagrams from one start of a sender, and how they are recognised. */
final class EsiRun implements SourceFlow.Listener {
  /** How far an ESI may lead and be taken for a loss without more evidence. */
  static final int NEAR = CodingCoefficients.MAX_WINDOW + 1;

  /**
   * A slower path shows within this time of a stream's start, and dries up so long after its end.
   */
  private static final long YOUTH = 500_000_000;

  private static final long OVERLAP = 2_000_000_000;

  /** So many repair keys in a row show a sender that counts them. */
  private static final int COUNTED = 4;

  private static final int SHORT = 32;

  /** What a source packet is to a run. */
  enum Fit {
    NEW,
    REPEAT,
    /** It has no place, but nothing speaks against its being ours. */
    LATE,
    /** Other bytes have come under its ESI. */
    CONFLICT,
    FAR
  }

  final SourceFlow flow;
  private final FlowTable flows;
  private final Fingerprints fingerprints;
  private final @Nullable Fingerprints before;
  private long packets;
  private boolean closed;
  private int charged;

  /** The latest repair: the key that would follow it, and the end of its window. */
  private char nextKey;

  private long repairEnd;
  private int keysInARow;
  private boolean skipsKeys;

  EsiRun(FlowTable flows, int esi, @Nullable EsiRun ended) {
    this.flows = flows;
    long first = Integer.toUnsignedLong(esi);
    fingerprints = new Fingerprints(first, flows.now());
    before = ended == null ? null : ended.fingerprints;
    flow = flows.start(0, first, this, ended == null ? null : ended.flow);
    flow.window.startNoEarlierThan(0);
  }

  boolean isClosed() {
    return closed;
  }

  boolean isHeardOfLate() {
    return !closed && flows.now() - flow.pace.activeAt() < OVERLAP;
  }

  /** Tells whether nothing has come for longer than reordering explains. */
  boolean hasPaused() {
    return flows.now() - flow.pace.activeAt() > flow.allowance();
  }

  /** A restart can pass over so few ESIs without a conflict. */
  boolean isShort() {
    return packets < SHORT;
  }

  /** Keeps all that it has out of repair, since some of it may be of another start. */
  void doubt() {
    flow.distrust();
    flow.window.spend(flow.window.start(), flow.window.head());
  }

  long lead(int esi) {
    return flow.window.unwrap32(esi) - flow.window.head();
  }

  Fit fit(int esi, int fingerprint) {
    Window window = flow.window;
    long sequence = window.unwrap32(esi);
    if (sequence >= window.head()) {
      return sequence < window.head() + NEAR ? Fit.NEW : Fit.FAR;
    }
    boolean forgotten =
        flows.now() - flow.pace.activeAt() >= flow.pace.silence(Run.FORGOTTEN_AFTER);
    if (forgotten || window.head() - sequence > Window.SIZE) {
      return Fit.FAR;
    }
    if (fingerprints.has(sequence)) {
      return fingerprints.matches(sequence, fingerprint) ? Fit.REPEAT : Fit.CONFLICT;
    }
    if (sequence < window.start()) {
      boolean young = flows.now() - flow.pace.startedAt() < YOUTH;
      return !young ? Fit.FAR : window.mayStartAt(sequence) ? Fit.NEW : Fit.LATE;
    }
    if (window.isMissing(sequence)) {
      return Fit.NEW;
    }
    return window.isOccupied(sequence)
        ? Fit.CONFLICT
        : fingerprints.covers(sequence) ? Fit.LATE : Fit.FAR;
  }

  /** Takes over a source packet of so many symbols. */
  void admit(int esi, int symbols, Packet packet) {
    long sequence = flow.window.unwrap32(esi);
    if (overlaps(sequence, symbols)) {
      flow.drop(packet, Receiver.Counter.MALFORMED);
      return;
    }
    packets++;
    record(sequence, packet);
    flow.receive(sequence, packet, false);
    observe(esi, symbols);
    flow.update();
  }

  void repeat(int esi, int symbols, Packet packet) {
    flow.repeat(flow.window.unwrap32(esi), packet);
    observe(esi, symbols);
    flow.update();
  }

  /** Tells whether a repair packet's key shows that it is from another start. */
  boolean disowns(Header header) {
    return !skipsKeys
        && (keysInARow == COUNTED || (isShort() && repairEnd > 0))
        && !follows(header);
  }

  /** Stops going by the keys, since the sender has skipped some. */
  void forgetKeys() {
    skipsKeys = true;
  }

  private boolean follows(Header header) {
    long advance = flow.window.unwrap32(header.base) + header.span - repairEnd;
    int step = (short) (header.number - nextKey);
    long reach = 256L * header.count;
    return advance >= 0
        ? step >= -reach && step <= reach + 16 * advance
        : step < 0 && step >= 16 * advance - reach;
  }

  /** Takes over a repair packet. */
  void repair(Header header, Packet datagram) {
    long base = flow.window.unwrap32(header.base);
    if (base + header.span >= repairEnd) {
      boolean counts =
          header.number == nextKey || (keysInARow > 0 && follows(header) && header.number != 0);
      keysInARow = counts ? Math.min(COUNTED, keysInARow + 1) : 0;
      nextKey = (char) (header.number + header.count);
      repairEnd = base + header.span;
    }
    flow.repair(header, base, datagram);
    flow.update();
  }

  @Override
  public boolean recovered(long sequence, Packet packet) {
    // The first packets of this start may have been delivered as those of the one before.
    if (before != null
        && before.has(sequence)
        && before.matches(sequence, RlcFormat.fingerprint(packet))) {
      return false;
    }
    record(sequence, packet);
    return true;
  }

  @Override
  public void closed() {
    closed = true;
  }

  private boolean overlaps(long sequence, int symbols) {
    for (int i = 0; i < symbols; i++) {
      if (flow.window.isOccupied(sequence + i)
          || (i > 0 && flow.window.get(sequence + i) != null)) {
        return flow.window.get(sequence) == null;
      }
    }
    return false;
  }

  private void observe(int esi, int symbols) {
    for (int i = 0; i < symbols; i++) {
      flow.observe(esi + i);
    }
  }

  private void record(long sequence, Packet packet) {
    fingerprints.record(sequence, RlcFormat.fingerprint(packet), flows.now());
    flow.account.charge(fingerprints.bytes() - charged);
    charged = fingerprints.bytes();
  }
}
