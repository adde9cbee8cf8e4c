package io.github.alfec.stream.parity;

import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import java.util.Arrays;

/** A parity packet that has a member which is not there. It is reused. */
final class Parity {
  /** The sum, in the layout of {@link ParitySum}, and the XOR of the members' lengths. */
  Packet sum;

  int lengths;
  long base;
  int count;

  /** The members that are not there, whether they are still awaited or not. */
  int unknown;

  /** The number of the latest search that has reached it. */
  long visit;

  private int[] offsets = new int[0];

  Parity(Packet sum) {
    this.sum = sum;
  }

  void set(Header header, long base, Packet sum) {
    this.sum = sum;
    this.base = base;
    lengths = header.parity.length;
    count = header.count;
    if (offsets.length < count) {
      offsets = new int[count];
    }
    System.arraycopy(header.members(), 0, offsets, 0, count);
  }

  long member(int i) {
    return base + offsets[i];
  }

  long last() {
    return member(count - 1);
  }

  boolean has(long sequence) {
    return sequence >= base
        && sequence <= last()
        && Arrays.binarySearch(offsets, 0, count, (int) (sequence - base)) >= 0;
  }

  boolean hasMembers(Header header) {
    return Arrays.equals(offsets, 0, count, header.members(), 0, header.count);
  }

  int footprint() {
    return sum.footprint() + 64 + Integer.BYTES * offsets.length;
  }
}
