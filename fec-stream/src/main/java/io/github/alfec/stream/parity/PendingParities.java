package io.github.alfec.stream.parity;

import io.github.alfec.stream.limits.Memory;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.PacketPool;
import java.util.ArrayList;
import java.util.List;

/** The parity packets of a stream that wait for more, in the order of their bases. */
final class PendingParities {
  private static final int MAX_SPARES = 1024;

  /** Bounds the work for one packet. No real scheme has more parity that spans one point. */
  private static final int MAX_SCANNED = 1024;

  private final PacketPool packets;
  private final Memory.Account account;
  private final List<Parity> pending = new ArrayList<>();
  private final List<Parity> spares = new ArrayList<>();
  private long widest;

  PendingParities(PacketPool packets, Memory.Account account) {
    this.packets = packets;
    this.account = account;
  }

  boolean isEmpty() {
    return pending.isEmpty();
  }

  /** Tells whether one with the same members is here, or too many with the same base. */
  boolean has(Header header, long base) {
    int from = firstFrom(base);
    for (int i = from; i < pending.size() && pending.get(i).base == base; i++) {
      if (i - from >= MAX_SCANNED || pending.get(i).hasMembers(header)) {
        return true;
      }
    }
    return false;
  }

  /** Takes over a parity packet that has been laid out as a sum. */
  Parity add(Header header, long base, Packet sum) {
    Parity parity = spares.isEmpty() ? new Parity(sum) : spares.remove(spares.size() - 1);
    parity.set(header, base, sum);
    account.charge(parity.footprint());
    widest = pending.isEmpty() ? header.span : Math.max(widest, header.span);
    pending.add(firstFrom(base + 1), parity);
    return parity;
  }

  /** Appends those that have a member to a list. */
  void collect(long member, List<Parity> found) {
    int to = firstFrom(member + 1);
    for (int i = to - 1; i >= Math.max(0, to - MAX_SCANNED); i--) {
      Parity parity = pending.get(i);
      if (parity.base <= member - widest) {
        return;
      }
      if (parity.has(member)) {
        found.add(parity);
      }
    }
  }

  void remove(Parity parity) {
    int index = firstFrom(parity.base);
    while (pending.get(index) != parity) {
      index++;
    }
    free(pending.remove(index));
  }

  /** Drops the oldest, as long as they end before a sequence, and tells whether there were any. */
  boolean removeBefore(long sequence) {
    int size = pending.size();
    while (!pending.isEmpty() && pending.get(0).last() < sequence) {
      free(pending.remove(0));
    }
    return pending.size() < size;
  }

  private void free(Parity parity) {
    account.charge(-parity.footprint());
    packets.give(parity.sum);
    if (spares.size() < MAX_SPARES) {
      spares.add(parity);
    }
  }

  private int firstFrom(long base) {
    int low = 0;
    int high = pending.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (pending.get(middle).base < base) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
