package io.github.alfec.stream.receive;

import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.limits.Memory;
import io.github.alfec.stream.limits.Resources;
import io.github.alfec.stream.limits.Tally;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.PacketPool;
import org.jspecify.annotations.Nullable;

/**
 * The fourth part of a framing: one stream's packets by sequence. It delivers each once, holds them
 * behind a gap if asked to, and keeps them while a repair may need them.
 *
 * <p>Always start ≤ remembered ≤ floor ≤ cursor ≤ head. All before the cursor is settled, and all
 * before the head is known of. Packets are kept from the floor on, and their fates from {@code
 * remembered} on.
 */
public final class Window {
  /** The most sequences from floor to head. */
  public static final int SIZE = 16_384;

  /** Sent, and awaited. */
  private static final byte MISSING = 0;

  /** Awaited, but no loss if it stays away: sent before we listened, or perhaps never. */
  private static final byte UNHEARD = 1;

  private static final byte NEVER_SENT = 2;

  /** No longer awaited. It is reported when the cursor gets there. */
  private static final byte GIVEN_UP = 3;

  private static final byte LOST = 4;

  /** Used by something other than a packet's start: by repair, or by a packet's later symbol. */
  private static final byte OCCUPIED = 5;

  private static final byte RECEIVED = 6;

  /** Decoded. It turns to {@link #RECEIVED} if it arrives after all. */
  private static final byte RECOVERED = 7;

  /** A mark: no repair spans the point after this packet. */
  private static final byte ENDS_BLOCK = 1;

  /** A mark: no repair needs this packet. */
  private static final byte SPENT = 2;

  private static final int BYTES_PER_ENTRY = 26;

  private final PacketSink sink;
  private final boolean inOrder;
  private final PacketPool pool;
  private final Memory.Account account;
  private final Tally tally;

  private byte[] states = new byte[0];
  private byte[] marks = new byte[0];
  private long[] knownSince = new long[0];
  private long[] repairSentAt = new long[0];
  private @Nullable Packet[] packets = new Packet[0];

  private long start;
  private long earliestStart;
  private long countedFrom;
  private long remembered;
  private long floor;
  private long cursor;
  private long head;
  private long newest;

  Window(long first, PacketSink sink, Resources resources, Memory.Account account, Tally tally) {
    this.sink = sink;
    this.account = account;
    this.tally = tally;
    inOrder = resources.options.inOrder();
    pool = resources.packets;
    start = first;
    earliestStart = first - SIZE;
    countedFrom = first;
    remembered = first;
    floor = first;
    cursor = first;
    head = first;
    newest = first - 1;
  }

  /** Returns the first sequence that is known of. */
  public long start() {
    return start;
  }

  /** Returns the first sequence that is not settled. */
  public long cursor() {
    return cursor;
  }

  /** Returns the sequence after the last that is known of. */
  public long head() {
    return head;
  }

  /** Returns the last sequence that has arrived or been recovered. */
  public long newest() {
    return newest;
  }

  /** Returns the sequence nearest to the head that has these low 16 bits. */
  public long unwrap16(int number) {
    return head + (short) (number - head);
  }

  /** Returns the sequence nearest to the head that has these low 32 bits. */
  public long unwrap32(int number) {
    return head + (int) (number - head);
  }

  /** Tells whether the stream may still turn out to have started at an earlier sequence. */
  public boolean mayStartAt(long sequence) {
    return sequence < start && sequence >= Math.max(earliestStart, head - SIZE);
  }

  /** Rules out that the stream started before a sequence. */
  public void startNoEarlierThan(long sequence) {
    earliestStart = Math.max(earliestStart, sequence);
  }

  /** Tells whether the start is final. */
  boolean isStartFixed() {
    return earliestStart >= start;
  }

  /** Notes that we have listened since a sequence, so that gaps from there on are losses. */
  public void countFrom(long sequence) {
    if (sequence >= remembered && sequence < countedFrom) {
      long end = countedFrom;
      countedFrom = sequence;
      wereSent(sequence, end);
    }
  }

  /** Notes that we have listened only since a sequence, so that gaps before it are no losses. */
  void countOnlyFrom(long sequence) {
    for (long before = Math.max(cursor, countedFrom); before < sequence; before++) {
      states[index(before)] = states[index(before)] == MISSING ? UNHEARD : states[index(before)];
    }
    countedFrom = Math.max(countedFrom, sequence);
  }

  /** Returns the first sequence whose absence is a loss. */
  public long countedFrom() {
    return countedFrom;
  }

  /** Tells whether a packet is known of and still awaited. */
  public boolean isMissing(long sequence) {
    return sequence >= cursor && sequence < head && states[index(sequence)] <= UNHEARD;
  }

  /** Tells whether any packet in a range is. */
  public boolean hasGap(long from, long to) {
    for (long sequence = Math.max(from, cursor); sequence < Math.min(to, head); sequence++) {
      if (states[index(sequence)] <= UNHEARD) {
        return true;
      }
    }
    return false;
  }

  /** Returns a packet, if it is kept for repair. */
  public @Nullable Packet get(long sequence) {
    return sequence >= floor && sequence < head && (marks[index(sequence)] & SPENT) == 0
        ? packets[index(sequence)]
        : null;
  }

  /** Returns when a sequence became known of; for one that is forgotten, a later time. */
  long knownSince(long sequence) {
    return knownSince[index(Math.max(sequence, remembered))];
  }

  /** Returns the time that {@link #noteRepairSent} gave a sequence, likewise. */
  long repairSentAt(long sequence) {
    return repairSentAt[index(Math.max(sequence, remembered))];
  }

  /** Notes when the repair of a range was first known to be on its way. */
  void noteRepairSent(long from, long to, long now) {
    for (long sequence = Math.max(from, remembered); sequence < to; sequence++) {
      repairSentAt[index(sequence)] = now;
    }
  }

  /** Moves the start back to where {@link #mayStartAt} allows. */
  void extendBack(long from, long now) {
    reserve(head - from);
    fill(from, start, UNHEARD, now);
    remembered = from;
    noteRepairSent(from, start, now);
    start = from;
    floor = from;
    cursor = from;
  }

  /**
   * Moves the head forward. All before {@code to - SIZE} must be settled.
   *
   * @param sent whether the new sequences are known to have been sent
   */
  void extend(long to, boolean sent, long now) {
    if (to - floor > states.length || !isStartFixed()) {
      makeRoom(to, sent);
    }
    fill(head, to, sent ? MISSING : UNHEARD, now);
    head = to;
    remembered = Math.max(remembered, head - states.length);
  }

  /** Notes that the awaited sequences in a range were sent. */
  void wereSent(long from, long to) {
    for (long sequence = Math.max(from, Math.max(cursor, countedFrom)); sequence < to; sequence++) {
      if (states[index(sequence)] == UNHEARD) {
        states[index(sequence)] = MISSING;
      }
    }
  }

  /** Notes that the gap that ends at a sequence need not have been sent. */
  public void doubtGapBefore(long end) {
    for (long sequence = end - 1; isMissing(sequence); sequence--) {
      states[index(sequence)] = UNHEARD;
    }
  }

  /** Notes that a sequence which is known of was never used. */
  void neverSent(long sequence) {
    if (isMissing(sequence)) {
      states[index(sequence)] = NEVER_SENT;
    }
  }

  /** Notes that no packet is to be awaited under a sequence which is known of. */
  void occupy(long sequence) {
    if (isMissing(sequence)) {
      states[index(sequence)] = OCCUPIED;
    }
  }

  /** Tells whether that was noted. */
  public boolean isOccupied(long sequence) {
    return sequence >= remembered && sequence < head && states[index(sequence)] == OCCUPIED;
  }

  /** Stops waiting for a packet. */
  public void giveUp(long sequence) {
    if (isMissing(sequence)) {
      int i = index(sequence);
      states[i] = states[i] == MISSING ? GIVEN_UP : NEVER_SENT;
    }
  }

  /**
   * Takes over a packet, and delivers it unless it must wait its turn; or counts it as dropped.
   *
   * @param how {@code RECEIVED} or {@code RECOVERED}
   * @return whether it was new, and is kept
   */
  boolean put(long sequence, Packet packet, Receiver.Counter how) {
    int i = index(sequence);
    if (sequence < cursor || sequence >= head || (states[i] >= LOST && states[i] != OCCUPIED)) {
      putBehind(sequence, packet);
      pool.give(packet);
      return false;
    }
    states[i] = how == Receiver.Counter.RECEIVED ? RECEIVED : RECOVERED;
    packets[i] = packet;
    newest = Math.max(newest, sequence);
    account.charge(packet.footprint());
    tally.count(how);
    if (!inOrder) {
      sink.accept(sequence, packet.view());
    }
    return true;
  }

  private void putBehind(long sequence, Packet packet) {
    int i = index(sequence);
    if (sequence < remembered || sequence >= head) {
      tally.count(Receiver.Counter.LATE);
    } else if ((states[i] == NEVER_SENT || states[i] == OCCUPIED)
        && (!inOrder || sequence > newest)) {
      newest = Math.max(newest, sequence);
      states[i] = RECEIVED;
      tally.count(Receiver.Counter.RECEIVED);
      sink.accept(sequence, packet.view());
    } else {
      tally.count(states[i] >= RECEIVED ? Receiver.Counter.DUPLICATE : Receiver.Counter.LATE);
      if (states[i] == NEVER_SENT && sequence >= countedFrom) {
        states[i] = LOST;
        reportLost(sequence, 1);
      }
    }
  }

  /** Notes that a packet comes after a later one, and tells whether it had arrived before. */
  boolean noteStraggler(long sequence) {
    if (sequence < remembered) {
      remember(sequence);
      return true;
    }
    int i = index(sequence);
    boolean repeat = states[i] == RECEIVED;
    states[i] = states[i] == RECOVERED ? RECEIVED : states[i];
    return repeat;
  }

  /** Looks further back from now on, since a datagram has come that was too late to place. */
  void remember(long sequence) {
    if (sequence < remembered && sequence >= start && head - sequence <= SIZE) {
      reserve(Math.min(head - sequence, 2L * states.length));
    }
  }

  /**
   * Moves the cursor to the next gap, which may be a number that was never sent, or to the head.
   */
  void advance(boolean stopAtNeverSent) {
    byte lastOpen = stopAtNeverSent ? NEVER_SENT : UNHEARD;
    while (cursor < head && states[index(cursor)] > lastOpen) {
      settleNext();
    }
  }

  /** Moves the cursor by one, whatever is there. */
  void settleNext() {
    giveUp(cursor);
    long sequence = cursor++;
    int i = index(sequence);
    Packet packet = packets[i];
    if (states[i] == GIVEN_UP) {
      states[i] = LOST;
      reportLost(sequence, 1);
    } else if (inOrder && packet != null) {
      sink.accept(sequence, packet.view());
    }
    if ((marks[i] & ENDS_BLOCK) != 0) {
      release(cursor);
    } else if ((marks[i] & SPENT) != 0) {
      free(i);
    }
  }

  /** Moves the cursor to the head, and reports no gap as lost. */
  void deliverHeld() {
    while (cursor < head) {
      int i = index(cursor);
      states[i] = states[i] <= GIVEN_UP ? NEVER_SENT : states[i];
      settleNext();
    }
  }

  /** Notes that no repair spans this point, so what is before it can go once it is settled. */
  public void blockEndsAt(long end) {
    if (end <= cursor) {
      release(end);
    } else if (end <= head) {
      marks[index(end - 1)] |= ENDS_BLOCK;
    }
  }

  /** Notes that no repair needs the packets of a range, so each can go once it is delivered. */
  public void spend(long from, long to) {
    for (long sequence = Math.max(from, floor); sequence < Math.min(to, head); sequence++) {
      if (inOrder && sequence >= cursor) {
        marks[index(sequence)] |= SPENT;
      } else {
        free(index(sequence));
      }
    }
  }

  /** Lets go of the settled packets before a sequence, and tells whether the floor moved. */
  public boolean release(long end) {
    long before = floor;
    for (long stop = Math.min(end, cursor); floor < stop; floor++) {
      free(index(floor));
    }
    return floor > before;
  }

  private void free(int i) {
    Packet packet = packets[i];
    if (packet != null) {
      packets[i] = null;
      account.charge(-packet.footprint());
      pool.give(packet);
    }
  }

  private void makeRoom(long to, boolean sent) {
    if (to - start > SIZE) {
      startNoEarlierThan(start);
    }
    release(to - SIZE);
    if (head < to - SIZE) {
      long first = head;
      head = to - SIZE;
      remembered = head;
      floor = head;
      cursor = head;
      if (sent) {
        reportLost(first, head - first);
      }
    }
    reserve(to - (isStartFixed() ? floor : start));
  }

  private void reportLost(long first, long count) {
    tally.add(Receiver.Counter.LOST, count);
    sink.lost(first, count);
  }

  private void fill(long from, long to, byte state, long now) {
    for (long sequence = from; sequence < to; sequence++) {
      int i = index(sequence);
      states[i] = state;
      marks[i] = 0;
      knownSince[i] = now;
    }
  }

  private void reserve(long entries) {
    int old = states.length;
    if (entries <= old) {
      return;
    }
    int size = Math.max(16, Integer.highestOneBit((int) entries - 1) << 1);
    states = doubled(states, new byte[size], old, size);
    marks = doubled(marks, new byte[size], old, size);
    knownSince = doubled(knownSince, new long[size], old, size);
    repairSentAt = doubled(repairSentAt, new long[size], old, size);
    @Nullable Packet[] moved = new Packet[size];
    for (long sequence = floor; sequence < head; sequence++) {
      moved[index(sequence)] = packets[(int) sequence & (old - 1)];
    }
    packets = moved;
    account.charge((long) (size - old) * BYTES_PER_ENTRY);
  }

  /** Repeats a ring to fill a larger one, which puts every entry at its new index too. */
  @SuppressWarnings("SuspiciousSystemArraycopy")
  private static <A> A doubled(A ring, A larger, int length, int size) {
    for (int at = 0; length > 0 && at < size; at += length) {
      System.arraycopy(ring, 0, larger, at, length);
    }
    return larger;
  }

  private int index(long sequence) {
    return (int) sequence & (states.length - 1);
  }
}
