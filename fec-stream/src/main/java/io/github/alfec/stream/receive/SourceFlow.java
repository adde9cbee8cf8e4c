package io.github.alfec.stream.receive;

import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.limits.Memory;
import io.github.alfec.stream.limits.Resources;
import io.github.alfec.stream.limits.Tally;
import io.github.alfec.stream.limits.WorkRation;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;

/**
 * One stream at a receiver. A demultiplexer gives it datagrams; it passes packets to its {@link
 * Window} and repair to its {@link Repairer}, and settles gaps when its {@link Deadlines} say so.
 */
public final class SourceFlow {
  private static final int OVERHEAD_BYTES = 1536;

  /** Bounds how often stragglers cause the costly solving of a gap again. */
  private static final long RESOLVE_INTERVAL = 50_000_000;

  /**
   * While the cursor cannot move, the rest is looked after once in so many datagrams, or so long.
   */
  private static final int UPDATES_AT_REST = 32;

  private static final long REST_NANOS = 1_000_000;

  /** The stream id or the SSRC. */
  public final int id;

  /** The packets. */
  public final Window window;

  /** How often they come. */
  public final Pace pace;

  /** What all streams share. */
  public final Resources resources;

  /** The memory that this stream holds. */
  public final Memory.Account account;

  /** The work that it may cause. */
  public final WorkRation.Share work;

  /** The receiver's counters. */
  public final Tally tally;

  final LossEstimator estimator;
  final Deadlines deadlines;
  final Timers.Timer<SourceFlow> timer;

  private final FlowTable table;
  private final Listener listener;
  private final Repairer repairer;
  private boolean delivering;
  private boolean closed;

  /** Whether it is known since when we have listened. */
  private boolean listening;

  /** Whether {@link Window} may hold sequences that were perhaps never sent. */
  private boolean jumped;

  /** The gap at the cursor, and until when it holds whatever comes, so that little need be done. */
  private long restsAt;

  private long restsUntil;
  private int updatesAtRest;
  private long updatedAt;

  /** The gaps before this have had their early solving. */
  private long solvedThrough = Long.MIN_VALUE;

  /** Where something has come too late for that, and when it was last done again. */
  private long changedFrom = Long.MAX_VALUE;

  private long resolvedAt;

  /** What a demultiplexer hears of its stream. */
  public interface Listener {
    /** Hears of a packet that was decoded, and tells whether it is new to the application. */
    default boolean recovered(long sequence, Packet packet) {
      return true;
    }

    /** Hears that the stream is no longer followed. */
    void closed();
  }

  SourceFlow(FlowTable table, int id, long first, Listener listener) {
    this.table = table;
    this.id = id;
    this.listener = listener;
    resources = table.resources;
    tally = table.tally;
    account = resources.memory.newAccount(tally, this::shed);
    account.charge(OVERHEAD_BYTES);
    work = resources.work.newShare();
    pace = new Pace(table.now());
    window = new Window(first, table.sink, resources, account, tally);
    estimator = new LossEstimator(account);
    deadlines = new Deadlines(window, pace, resources.options, table.parts.separateRepair());
    delivering = !resources.options.inOrder();
    timer = new Timers.Timer<>(this);
    repairer = table.parts.repairers().apply(this);
  }

  /**
   * Takes over a packet that came as itself. If {@code ambiguous}, it may be another stream's, and
   * is kept out of all repair.
   */
  public void receive(long sequence, Packet packet, boolean ambiguous) {
    long head = window.head();
    if (sequence <= window.newest()) {
      deadlines.noteStraggler(sequence, table.now());
    }
    expect(sequence, sequence + 1);
    if (!listening) {
      // Repair that is spread lags its block, so it says nothing of when we began to listen.
      listening = true;
      window.countOnlyFrom(sequence);
    }
    if (sequence < head && !window.isMissing(sequence) && !ambiguous) {
      repairer.arrivedLate(sequence, packet);
    }
    if (window.put(sequence, packet, Receiver.Counter.RECEIVED)) {
      heard(window.head() - head);
      noteChange(sequence);
      if (ambiguous) {
        window.spend(sequence, sequence + 1);
      } else {
        repairer.arrived(sequence, packet);
      }
    }
  }

  /** Counts an RTP packet that its demultiplexer knows to have been delivered. */
  public void repeat(long sequence, Packet packet) {
    deadlines.noteStraggler(sequence, table.now());
    estimator.observe((int) sequence);
    drop(packet, Receiver.Counter.DUPLICATE);
  }

  /** Takes over a repair datagram whose base is the given sequence. */
  public void repair(Header header, long base, Packet datagram) {
    heard(Math.max(0, base + header.span - window.head()));
    repairer.repair(header, base, datagram);
  }

  /** Hears from a source datagram that its block starts at a sequence. */
  public void blockStartsAt(long base) {
    repairer.blockStartsAt(base);
  }

  /** Tells how well repair that names no stream fits this one. */
  public Claim claim(Header header, Packet datagram) {
    return claim(header, window.unwrap16(header.base), datagram);
  }

  /** Does the same for repair whose first sequence is known. */
  public Claim claim(Header header, long base, Packet datagram) {
    return repairer.claim(header, base, datagram);
  }

  /** Drops the repair that is held, because some of it may be another stream's. */
  public void distrust() {
    repairer.clear();
  }

  /** Notes the 16-bit number of a datagram, for the loss report. */
  public void observe(int number) {
    estimator.observe(number);
  }

  /** Notes that the sequences in a range were sent. */
  public void expect(long from, long to) {
    if (window.mayStartAt(from)) {
      window.extendBack(from, table.now());
      restsUntil = 0;
    }
    if (to > window.head()) {
      extend(to, true);
    }
    if (jumped) {
      window.wereSent(from, to);
    }
  }

  /** Notes that we have listened since a sequence, before which the stream has nothing for us. */
  public void listenedSince(long sequence) {
    listening = true;
    expect(sequence, sequence);
    window.countFrom(sequence);
    window.startNoEarlierThan(sequence);
  }

  /** Moves the head to a sequence, over numbers that the sender may never have used. */
  public void jumpTo(long sequence) {
    jumped = true;
    if (sequence > window.head()) {
      extend(sequence, false);
    } else {
      window.doubtGapBefore(sequence);
    }
    estimator.restartAt((int) Math.max(sequence, window.newest() + 1));
  }

  /** Notes sound repair for a range of sequences. */
  public void expectRepaired(long from, long to) {
    expect(from, to);
    deadlines.noteRepair(from, to, table.now());
    noteChange(from);
  }

  /** Notes that the sender skipped a sequence. */
  public void neverSent(long sequence) {
    window.neverSent(sequence);
    estimator.excuse((int) sequence);
  }

  /** Notes that a sequence was sent, and is no packet's. */
  public void occupy(long sequence) {
    expect(sequence, sequence + 1);
    window.occupy(sequence);
  }

  /** Notes that the sender has said which sequences before this one it skipped. */
  public void describedThrough(long sequence) {
    estimator.describedThrough((int) sequence);
  }

  /** Takes over a packet that was decoded, if it is still awaited, and tells whether it was. */
  public boolean recover(long sequence, Packet packet, Receiver.Counter how) {
    if (!window.isMissing(sequence)) {
      resources.packets.give(packet);
      return false;
    }
    if (!listener.recovered(sequence, packet)) {
      window.neverSent(sequence);
      resources.packets.give(packet);
      return false;
    }
    return window.put(sequence, packet, how);
  }

  /** Takes over a likeness of a missing packet, by which the packet itself must not be known. */
  public void recoverLikeness(long sequence, Packet packet) {
    window.put(sequence, packet, Receiver.Counter.RECOVERED);
  }

  /** Counts a datagram as dropped, and recycles it. */
  public void drop(Packet datagram, Receiver.Counter why) {
    tally.count(why);
    resources.packets.give(datagram);
  }

  /** Returns how much later than the datagrams after it one may come. */
  public long allowance() {
    return deadlines.allowance(table.now());
  }

  /** Tells whether the stream has run for a time, and for several blocks, with no repair at all. */
  public boolean hasLackedRepairFor(long nanos) {
    return deadlines.hasLackedRepairFor(nanos, table.now());
  }

  /** Ends the handling of a datagram: delivers and gives up what is due, and sets the timer. */
  public void update() {
    if (closed) {
      return;
    }
    long now = table.now();
    deadlines.noteProgress(repairer, now);
    if (now < restsUntil
        && window.isMissing(restsAt)
        && timer.isSet()
        && ++updatesAtRest < UPDATES_AT_REST
        && now - updatedAt < REST_NANOS) {
      return;
    }
    restsUntil = 0;
    updatedAt = now;
    long due = delivering ? Timers.NEVER : table.startsAt(this);
    if (!delivering && due <= now) {
      delivering = true;
      window.startNoEarlierThan(window.start());
    } else if (delivering && !window.isStartFixed() && deadlines.isStartFinal(now)) {
      window.startNoEarlierThan(window.start());
    }
    if (delivering) {
      due = settleDue(now);
    }
    repairer.retire();
    table.updated(this, isSettled() ? Timers.NEVER : due);
  }

  /** Stops following the stream, after delivering all that it holds. */
  public void close() {
    flush();
    discard();
  }

  /** Stops following what turned out not to be a stream. Its gaps are no losses. */
  public void discard() {
    window.deliverHeld();
    closed = true;
    repairer.clear();
    account.clear();
    table.closed(this);
    listener.closed();
  }

  boolean isSettled() {
    return window.cursor() == window.head();
  }

  void flush() {
    if (closed) {
      return;
    }
    settle(Long.MAX_VALUE);
    repairer.retire();
    table.updated(this, Timers.NEVER);
  }

  private void heard(long advance) {
    pace.heard(advance, table.now());
    account.noteTraffic();
    work.earn();
    table.heard(this, advance > 0);
  }

  private void noteChange(long sequence) {
    if (sequence < solvedThrough) {
      changedFrom = Math.min(changedFrom, sequence - deadlines.widest());
    }
  }

  private void extend(long to, boolean sent) {
    if (to - window.cursor() > Window.SIZE) {
      settle(to - Window.SIZE);
    }
    if (to - window.head() > Window.SIZE) {
      estimator.restart();
    }
    estimator.noteJump(to - window.head());
    window.extend(to, sent, table.now());
  }

  /** Moves the cursor as far as the time allows, and returns when it can go on. */
  private long settleDue(long now) {
    boolean waitsForNeverSent = deadlines.waitsForNeverSent();
    for (window.advance(waitsForNeverSent); !isSettled(); window.advance(waitsForNeverSent)) {
      long gap = window.cursor();
      long due = deadlines.giveUpAt(gap);
      if (due > now) {
        if (!deadlines.outlastsRepair()) {
          return due;
        }
        if (!solveOverdue(now)) {
          restsAt = gap;
          restsUntil = window.isMissing(gap) ? deadlines.earliest(gap) : 0;
          updatesAtRest = 0;
          return restsUntil > now ? restsUntil : due;
        }
      } else if (!deadlines.extend(gap, repairer)) {
        settleNext();
      }
    }
    return Timers.NEVER;
  }

  /** Solves the gaps whose repair is overdue, and tells whether that filled the first. */
  private boolean solveOverdue(long now) {
    boolean awaited = window.isMissing(window.cursor());
    if (changedFrom < solvedThrough && now - resolvedAt >= RESOLVE_INTERVAL) {
      solvedThrough = changedFrom;
      changedFrom = Long.MAX_VALUE;
      resolvedAt = now;
    }
    for (solvedThrough = Math.max(solvedThrough, window.cursor());
        solvedThrough < window.head();
        solvedThrough++) {
      if (window.isMissing(solvedThrough)) {
        if (deadlines.overdueAt(solvedThrough) > now) {
          break;
        }
        repairer.solve(solvedThrough);
      }
    }
    return awaited && !window.isMissing(window.cursor());
  }

  /** Settles all before a sequence, whatever the time. */
  private void settle(long end) {
    delivering = true;
    restsUntil = 0;
    window.startNoEarlierThan(window.start());
    while (window.cursor() < Math.min(end, window.head())) {
      settleNext();
    }
  }

  private void settleNext() {
    if (window.isMissing(window.cursor())) {
      repairer.lastChance(window.cursor());
    }
    window.settleNext();
  }

  /** Gives up some memory, the least useful first, and in the end the stream itself. */
  private void shed() {
    long cursor = window.cursor();
    if (repairer.dropSpares() || window.release(cursor - 1024) || window.release(cursor)) {
      return;
    }
    tally.refuse(ReceiverOptions.Limit.BYTES, 0);
    if (isSettled()) {
      resources.noteEviction();
      close();
    } else {
      settle((cursor + window.head()) / 2 + 1);
      update();
    }
  }
}
