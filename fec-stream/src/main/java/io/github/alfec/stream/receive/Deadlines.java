package io.github.alfec.stream.receive;

import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.schedule.Timers;

/**
 * Says when one stream's gaps are given up.
 *
 * <p>With an explicit maximum wait, that long after each became known. Otherwise time alone decides
 * nothing. Later datagrams show that a gap's repair has been sent ({@link Repairer#sentThrough}),
 * and it is overdue once it is later than anything has been of late. If no such datagram comes, the
 * gap lasts until the stream has been silent for longer than it ever is.
 */
final class Deadlines {
  private static final long MILLISECOND = 1_000_000;

  /** Covers sockets that are read in turn, and a pause of the sender's thread. */
  private static final long LEAST_ALLOWANCE = 20 * MILLISECOND;

  /** The allowance in a stream's first second, when its reordering has not shown yet. */
  private static final long FIRST_ALLOWANCE = 150 * MILLISECOND;

  private static final long FIRST_SECOND = 1000 * MILLISECOND;
  private static final long MAX_LATENESS = 10_000 * MILLISECOND;

  /** More packets than any matrix of SMPTE 2022-1 sends before its first column. */
  private static final int PACKETS_WITHOUT_REPAIR = 160;

  /** A start that so many packets have followed without a gap is not going to move. */
  private static final int CLEAN_START = 128;

  private static final double REPEAT_WEIGHT = 1.0 / 64;
  private static final double SECOND_PATH_SHARE = 0.1;

  private final Window window;
  private final Pace pace;
  private final boolean inOrder;
  private final boolean explicit;
  private final long maxWait;
  private final boolean separateRepair;
  private final RecentPeak lateness = new RecentPeak(100 * MILLISECOND);

  /** The share of recent datagrams that repeated a packet. */
  private double repeatShare;

  private long sentThrough = Long.MIN_VALUE;
  private long pastStartAt = Timers.NEVER;
  private long headPastStart;

  /** The latest repair datagram. */
  private long repairFrom;

  private long repairTo;
  private long repairAt;
  private long datagramsAtRepair;

  /** The widest span of any repair; 0 until there has been some. */
  private long widest;

  /** The gap that waits for the repair of a later packet, and that packet. */
  private long dependent = Long.MIN_VALUE;

  private long dependency;

  /** When a stream began that seems to have taken this one's place. */
  private long supersededAt = Timers.NEVER;

  /** If {@code separateRepair}, repair may be absent altogether, or be read ahead of the media. */
  Deadlines(Window window, Pace pace, ReceiverOptions options, boolean separateRepair) {
    this.window = window;
    this.pace = pace;
    this.separateRepair = separateRepair;
    inOrder = options.inOrder();
    explicit = options.hasMaxWait();
    maxWait = options.maxWait().toNanos();
    repairAt = pace.startedAt();
  }

  /** Learns from a packet or its repeat that comes after a later one. */
  void noteStraggler(long sequence, long now) {
    boolean repeat = window.noteStraggler(sequence);
    repeatShare += repeat ? REPEAT_WEIGHT : 0;
    // A second path can fill any gap, and is worth waiting for. An odd resend is not.
    if (sequence >= window.start() && (!repeat || repeatShare > SECOND_PATH_SHARE)) {
      lateness.add(Math.min(MAX_LATENESS, now - window.knownSince(sequence)));
    }
  }

  /** Learns from repair for a range of the window. */
  void noteRepair(long from, long to, long now) {
    if (from < sentThrough && from >= window.start()) {
      lateness.add(
          Math.min(MAX_LATENESS, now - window.repairSentAt(Math.min(to, sentThrough) - 1)));
      window.remember(to - 1);
    }
    repairFrom = from;
    repairTo = to;
    repairAt = now;
    datagramsAtRepair = pace.datagrams();
    widest = Math.max(widest, to - from);
  }

  /** Takes what the repairer knows after a datagram. */
  void noteProgress(Repairer repairer, long now) {
    long through = Math.min(repairer.sentThrough(), window.head());
    if (through > sentThrough) {
      window.noteRepairSent(sentThrough, through, now);
      sentThrough = through;
    }
    if (pastStartAt == Timers.NEVER && repairer.isPastStart(window.start())) {
      pastStartAt = now;
      headPastStart = window.head();
    }
    lateness.age(now);
    repeatShare = repeatShare < 1e-9 ? 0 : repeatShare * (1 - REPEAT_WEIGHT);
  }

  /** Returns the widest span that any repair has had. */
  long widest() {
    return widest;
  }

  /** Notes when another stream seemed to take this one's place, or with NEVER that none has. */
  void setSupersededAt(long time) {
    supersededAt = time;
  }

  /** Tells whether numbers that the sender skipped are waited for, since some come after all. */
  boolean waitsForNeverSent() {
    return inOrder && separateRepair && lateness.value() > 0;
  }

  /** Returns until when delivery in order holds the first packets, for earlier ones to come. */
  long startsAt() {
    long start = window.start();
    if (window.isStartFixed()
        || (pastStartAt != Timers.NEVER
            && window.newest() >= headPastStart + CLEAN_START
            && !window.hasGap(start, start + CLEAN_START))) {
      return 0;
    }
    long latest = pace.startedAt() + maxWait;
    return pastStartAt == Timers.NEVER
        ? latest
        : Math.min(latest, pastStartAt + FIRST_ALLOWANCE + lateness.value());
  }

  /** Tells whether delivery on arrival can stop looking out for packets from before the first. */
  boolean isStartFinal(long now) {
    return now - pace.startedAt() > Math.max(maxWait, 2 * FIRST_SECOND)
        && (pastStartAt < now - allowance(now) || lacksRepair());
  }

  /** Returns until when the first packets wait for the last ones of the stream before. */
  long followsAt() {
    return pace.startedAt() + (explicit ? maxWait : 2 * FIRST_ALLOWANCE);
  }

  /** Returns when the cursor may pass a sequence that has no packet. */
  long giveUpAt(long sequence) {
    long since = window.knownSince(sequence);
    if (!window.isMissing(sequence)) {
      return since + Math.min(maxWait, allowance(since));
    }
    if (explicit) {
      return since + maxWait;
    }
    // On arrival no packet is held up, so the wait is generous.
    return inOrder ? overdueAt(sequence) : Math.max(overdueAt(sequence), since + maxWait);
  }

  /** Extends the wait of a gap to the repair that can help it, once; tells whether it did. */
  boolean extend(long sequence, Repairer repairer) {
    if (explicit || dependent == sequence || !window.isMissing(sequence)) {
      return false;
    }
    dependent = sequence;
    dependency = Math.min(repairer.dependsOn(sequence), window.head() - 1);
    return dependency > sequence;
  }

  /** Tells whether gaps outlast their repair, so that solving should not wait until they go. */
  boolean outlastsRepair() {
    return explicit || !inOrder;
  }

  /** Returns the earliest time that such a gap goes. */
  long earliest(long sequence) {
    return window.knownSince(sequence) + maxWait;
  }

  /** Returns when the last repair that could fill a gap should have come. */
  long overdueAt(long sequence) {
    long since = window.knownSince(sequence);
    long last = sequence == dependent ? dependency : sequence;
    // Repair on a socket of its own may be read first, while the media it needs is still queued.
    boolean mediaHasPassed = sequence < window.newest() && last <= window.newest();
    if (last < sentThrough && (!separateRepair || mediaHasPassed)) {
      long sentAt = Math.max(since, window.repairSentAt(last));
      if (sequence >= repairFrom && sequence < repairTo) {
        sentAt = Math.max(sentAt, repairAt);
      }
      long overdue = sentAt + allowance(sentAt);
      // Until some repair has come, nothing tells how long the sender spreads it.
      return widest > 0 ? overdue : Math.max(overdue, pace.startedAt() + maxWait);
    }
    long silent =
        inOrder && supersededAt != Timers.NEVER
            ? Math.max(supersededAt + FIRST_ALLOWANCE, pace.activeAt() + pace.pause(0))
            : pace.activeAt() + pace.silence(maxWait) + lateness.value();
    return lacksRepair()
        ? Math.min(silent, Math.max(since + allowance(since), repairAt + maxWait))
        : silent;
  }

  /** Tells whether the stream has run for a time, and for several blocks, with no repair at all. */
  boolean hasLackedRepairFor(long nanos, long now) {
    return lacksRepair() && now - repairAt > Math.max(nanos, maxWait);
  }

  private boolean lacksRepair() {
    return separateRepair
        && pace.datagrams() - datagramsAtRepair >= Math.max(PACKETS_WITHOUT_REPAIR, 3 * widest);
  }

  /** Returns how much later than the datagrams after it one may come, as of a time. */
  long allowance(long time) {
    long seen = lateness.value();
    long spacing = Math.min(2 * pace.meanInterval(), 5 * LEAST_ALLOWANCE);
    return time - pace.startedAt() < FIRST_SECOND
        ? FIRST_ALLOWANCE + spacing + 2 * seen
        : LEAST_ALLOWANCE + spacing + seen + seen / 4;
  }
}
