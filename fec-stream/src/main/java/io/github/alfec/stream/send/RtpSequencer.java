package io.github.alfec.stream.send;

import static java.util.Objects.requireNonNull;

import io.github.alfec.stream.demux.Fingerprints;
import io.github.alfec.stream.demux.Run;
import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;
import org.jspecify.annotations.Nullable;

/**
 * Protects an SSRC whose packets may come reordered, resent, with gaps or from a restarted source,
 * as at a relay. Each is sent on at once. Only the repair waits: the packets are put in order for
 * it, and a gap is passed over once its packet is not likely to come.
 */
public final class RtpSequencer implements Protector {
  private static final int NEAR = Run.NEAR;
  private static final long LEAST_PATIENCE = 10_000_000;
  private static final long MAX_PATIENCE = 100_000_000;

  /** So many packets must have followed a gap before time counts against it. */
  private static final int LEAST_DEPTH = 3;

  /** So many resends with nothing new between them are a recording that has started over. */
  private static final int MAX_RESENDS = 1024;

  private final Outlet outlet;
  private final InOrder protector;

  /** The packets behind a gap, and when each came. Made when there first is one. */
  private @Nullable Packet[] early = new Packet[0];

  private long[] earlySince = new long[0];

  /** The next sequence for the protector, the one after the newest, and the oldest time between. */
  private long next;

  private long head;
  private long waitingSince = Timers.NEVER;
  private long patience = LEAST_PATIENCE;

  /** The latest gap that was passed over, and since when it had been one. */
  private long lastGap = Long.MIN_VALUE;

  private long lastGapSince;

  private @Nullable Fingerprints sent;
  private long advancedAt;
  private int resends;

  /** After a restart, a jump may lead back to numbers that were sent, so it is a restart too. */
  private boolean restarted;

  /** A packet far from the others, until the next one shows what it is. */
  private @Nullable Packet suspect;

  private long suspectSince;

  /** Makes the repair for packets whose sequences only rise. */
  public interface InOrder {
    /** Sends a packet on, the moment that the sender takes it. By default it is untouched. */
    default void send(Packet packet, Outlet outlet) {
      outlet.sendSource(packet.view());
    }

    /** Takes over a packet that the sender took at a time. */
    void add(long sequence, Packet packet, long takenAt);

    /** Hears that the sequences to come have nothing to do with those before. */
    void restart();

    /** As {@link Protector#openSince}. */
    long openSince();

    /** Protects all that it has. {@code asked} tells a flush from the maximum delay. */
    void close(boolean asked);
  }

  /** Starts with no packet. */
  public RtpSequencer(Outlet outlet, InOrder protector) {
    this.outlet = outlet;
    this.protector = protector;
  }

  @Override
  public void take(Packet packet, int priority) {
    protector.send(packet, outlet);
    Packet held = suspect;
    if (held != null && follows(held, packet)) {
      believeSuspect();
    }
    place(packet);
  }

  @Override
  public long openSince() {
    return Math.min(
        Math.min(protector.openSince(), waitingSince),
        suspect == null ? Timers.NEVER : suspectSince);
  }

  @Override
  public void close(long takenBy) {
    if (suspect != null && suspectSince <= takenBy) {
      believeSuspect();
    }
    while (next < head && waitingSince <= takenBy) {
      passGap();
    }
    if (protector.openSince() <= takenBy) {
      protector.close(takenBy == Timers.NEVER);
    }
  }

  private void place(Packet packet) {
    long now = outlet.now();
    long sequence = head + (short) (Rtp.number(packet) - head);
    int fingerprint = Rtp.fingerprint(packet);
    Fingerprints known = sent;
    boolean stale = now - advancedAt >= Run.FORGOTTEN_AFTER || resends >= MAX_RESENDS;
    if (known == null) {
      begin(packet, now);
    } else if (sequence >= head + NEAR) {
      hold(packet);
    } else if (sequence >= head || (sequence >= next && early[index(sequence)] == null)) {
      dismissSuspect();
      order(sequence, packet, fingerprint, now);
    } else if (stale
        || !known.covers(sequence)
        || (known.has(sequence)
            ? !known.matches(sequence, fingerprint)
            : sequence < head - 8 * NEAR)) {
      hold(packet);
    } else {
      // A resend, or a straggler whose block has gone on without it.
      resends++;
      if (sequence == lastGap) {
        patience = Math.max(patience, Math.min(MAX_PATIENCE, 2 * (now - lastGapSince)));
      }
      known.record(sequence, fingerprint, now);
      outlet.packets.give(packet);
    }
  }

  private void begin(Packet packet, long takenAt) {
    next = Rtp.number(packet);
    head = next;
    sent = new Fingerprints(next, takenAt);
    order(next, packet, Rtp.fingerprint(packet), takenAt);
  }

  private void order(long sequence, Packet packet, int fingerprint, long takenAt) {
    requireNonNull(sent).record(sequence, fingerprint, takenAt);
    advancedAt = takenAt;
    resends = 0;
    if (sequence == next && next == head) {
      head++;
      protector.add(next++, packet, takenAt);
      return;
    }
    if (early.length == 0) {
      early = new Packet[2 * NEAR];
      earlySince = new long[early.length];
    }
    early[index(sequence)] = packet;
    earlySince[index(sequence)] = takenAt;
    waitingSince = Math.min(waitingSince, takenAt);
    head = Math.max(head, sequence + 1);
    if (sequence == next) {
      drain();
    }
    while (head - next >= NEAR
        || (head - next > LEAST_DEPTH && takenAt - waitingSince >= patience)) {
      passGap();
    }
  }

  private void passGap() {
    lastGap = next;
    lastGapSince = waitingSince;
    while (early[index(next)] == null) {
      next++;
    }
    drain();
  }

  /** Hands on the packets up to the next gap. */
  private void drain() {
    for (Packet packet = early[index(next)]; packet != null; packet = early[index(next)]) {
      early[index(next)] = null;
      protector.add(next, packet, earlySince[index(next++)]);
    }
    waitingSince = Timers.NEVER;
    for (long sequence = next; sequence < head; sequence++) {
      if (early[index(sequence)] != null) {
        waitingSince = Math.min(waitingSince, earlySince[index(sequence)]);
      }
    }
  }

  private boolean follows(Packet held, Packet packet) {
    int step = (short) (Rtp.number(packet) - Rtp.number(held));
    int lead = (short) (Rtp.number(packet) - head);
    boolean goesOnAsBefore = lead >= 0 && lead < NEAR && Math.abs(step) > lead + 1;
    return step != 0 && !goesOnAsBefore && (Math.abs(step) < NEAR || (step > 0 && isJump(held)));
  }

  private boolean isJump(Packet packet) {
    int lead = (short) (Rtp.number(packet) - head);
    return lead >= 0 && lead < Window.SIZE;
  }

  private void hold(Packet packet) {
    dismissSuspect();
    suspect = packet;
    suspectSince = outlet.now();
  }

  private void dismissSuspect() {
    if (suspect != null) {
      outlet.packets.give(suspect);
      suspect = null;
    }
  }

  private void believeSuspect() {
    Packet packet = requireNonNull(suspect);
    suspect = null;
    while (next < head) {
      passGap();
    }
    if (isJump(packet) && !restarted) {
      next = head + (short) (Rtp.number(packet) - head);
      head = next;
      order(next, packet, Rtp.fingerprint(packet), suspectSince);
    } else {
      restarted = !isJump(packet);
      protector.restart();
      begin(packet, suspectSince);
    }
  }

  private int index(long sequence) {
    return (int) sequence & (early.length - 1);
  }
}
