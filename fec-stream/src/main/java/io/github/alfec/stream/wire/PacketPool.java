package io.github.alfec.stream.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Free packets by size. There are four sizes to each doubling, so at most a fifth is wasted. */
public final class PacketPool {
  private static final int SMALLEST = 64;

  private static final Packet[] NONE = {};

  /** A stack for each size. What lies above a stack's height is in use. */
  private final Packet[][] free = new Packet[4 * 20][];

  private final int[] heights = new int[free.length];
  private long freeBytes;

  /** Starts empty. */
  public PacketPool() {
    Arrays.fill(free, NONE);
  }

  /** Returns the least of the pool's sizes that holds so many bytes. */
  public static int roundUp(int capacity) {
    int step = Integer.highestOneBit(Math.max(SMALLEST, capacity)) / 4;
    return (Math.max(SMALLEST, capacity) + step - 1) & -step;
  }

  /** Returns a packet, with arbitrary content. */
  public Packet take(int capacity) {
    int sizeClass = sizeClass(capacity);
    if (heights[sizeClass] == 0) {
      return new Packet(roundUp(capacity));
    }
    Packet packet = free[sizeClass][--heights[sizeClass]];
    freeBytes -= packet.footprint();
    return packet;
  }

  /** Returns a packet whose content is a copy of a buffer's, with room before and after it. */
  public Packet copyOf(ByteBuffer bytes, int before, int after) {
    Packet packet = take(before + bytes.remaining() + after);
    packet.copy(bytes, before);
    return packet;
  }

  /** Returns a packet if it has the capacity, or else trades it for a larger copy. */
  public Packet enlarge(Packet packet, int capacity) {
    if (packet.data.length >= capacity) {
      return packet;
    }
    Packet larger = take(capacity);
    System.arraycopy(packet.data, 0, larger.data, 0, packet.to);
    larger.from = packet.from;
    larger.to = packet.to;
    give(packet);
    return larger;
  }

  /** Takes back a packet that came from {@link #take}. */
  public void give(Packet packet) {
    int height = heights[packet.sizeClass]++;
    if (height == free[packet.sizeClass].length) {
      free[packet.sizeClass] = Arrays.copyOf(free[packet.sizeClass], 2 * height + 4);
    }
    // The same packet often returns to the same place, and then the collector need not hear of it.
    if (free[packet.sizeClass][height] != packet) {
      free[packet.sizeClass][height] = packet;
    }
    freeBytes += packet.footprint();
  }

  /** Returns the memory of the free packets. */
  public long freeBytes() {
    return freeBytes;
  }

  /** Leaves the free packets to the garbage collector. */
  public void clear() {
    Arrays.fill(free, NONE);
    Arrays.fill(heights, 0);
    freeBytes = 0;
  }

  /** Numbers the sizes that {@link #roundUp} gives. */
  static int sizeClass(int capacity) {
    int last = Math.max(SMALLEST, capacity) - 1;
    int power = 31 - Integer.numberOfLeadingZeros(last);
    return 4 * power + ((last >> (power - 2)) & 3);
  }
}
