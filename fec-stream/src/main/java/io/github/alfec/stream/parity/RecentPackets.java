package io.github.alfec.stream.parity;

import static java.util.Objects.requireNonNull;

import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.PacketPool;
import org.jspecify.annotations.Nullable;

/** A sender's latest packets by sequence, from which it sums the parity of any set. */
public final class RecentPackets {
  private final PacketPool pool;
  private final ParitySum sum;
  private @Nullable Packet[] ring = new Packet[1];
  private int capacity = 1;

  /** The packets from the floor to the head are kept. */
  private long floor;

  private long head;

  /** Starts empty. */
  public RecentPackets(PacketPool pool, Xor xor) {
    this.pool = pool;
    sum = new ParitySum(xor, Unprotected.NOTHING);
  }

  /** Keeps so many sequences from now on. */
  public void keep(int sequences) {
    capacity = sequences;
    if (sequences > ring.length) {
      @Nullable Packet[] old = ring;
      ring = new Packet[Integer.highestOneBit(sequences - 1) << 1];
      for (long sequence = floor; sequence < head; sequence++) {
        ring[index(sequence)] = old[(int) sequence & (old.length - 1)];
      }
    }
  }

  /** Takes over a packet at index 0 whose sequence is above all before it. */
  public void add(long sequence, Packet packet) {
    release(sequence + 1 - capacity);
    floor = floor == head ? sequence : floor;
    ring[index(sequence)] = packet;
    head = sequence + 1;
  }

  /** Lets go of all. */
  public void clear() {
    release(head);
  }

  /** Tells whether it has all of {@code count} packets from a base, {@code step} apart. */
  public boolean has(long base, int step, int count) {
    boolean all = base >= floor && base + (count - 1L) * step < head;
    for (int i = 0; all && i < count; i++) {
      all = ring[index(base + (long) i * step)] != null;
    }
    return all;
  }

  /** Returns the sum of packets that it {@link #has}, which is valid until the next call. */
  public ParitySum sum(long base, int step, int count) {
    sum.clear();
    for (int i = 0; i < count; i++) {
      sum.add(requireNonNull(ring[index(base + (long) i * step)]));
    }
    return sum;
  }

  private void release(long end) {
    for (; floor < Math.min(end, head); floor++) {
      Packet packet = ring[index(floor)];
      if (packet != null) {
        ring[index(floor)] = null;
        pool.give(packet);
      }
    }
  }

  private int index(long sequence) {
    return (int) sequence & (ring.length - 1);
  }
}
