package io.github.alfec.stream.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Free packets by size. There are four sizes to each doubling, so at most a fifth is wasted. */
public final class PacketPool {
  private static final int SMALLEST = 64;

  private final @Nullable Packet[] free = new Packet[4 * 20];
  private long freeBytes;

  /** Returns the least of the pool's sizes that holds so many bytes. */
  public static int roundUp(int capacity) {
    int step = Integer.highestOneBit(Math.max(SMALLEST, capacity)) / 4;
    return (Math.max(SMALLEST, capacity) + step - 1) & -step;
  }

  /** Returns a packet, with arbitrary content. */
  public Packet take(int capacity) {
    int size = roundUp(capacity);
    Packet packet = free[sizeClass(size)];
    if (packet == null) {
      return new Packet(size);
    }
    free[sizeClass(size)] = packet.nextFree;
    packet.nextFree = null;
    freeBytes -= packet.footprint();
    packet.buffer.clear();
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
    int sizeClass = sizeClass(packet.data.length);
    packet.nextFree = free[sizeClass];
    free[sizeClass] = packet;
    freeBytes += packet.footprint();
  }

  /** Returns the memory of the free packets. */
  public long freeBytes() {
    return freeBytes;
  }

  /** Leaves the free packets to the garbage collector. */
  public void clear() {
    Arrays.fill(free, null);
    freeBytes = 0;
  }

  private static int sizeClass(int size) {
    int power = 31 - Integer.numberOfLeadingZeros(size);
    return 4 * power + ((size >> (power - 2)) & 3);
  }
}
