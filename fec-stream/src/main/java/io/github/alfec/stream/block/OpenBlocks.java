package io.github.alfec.stream.block;

import io.github.alfec.stream.limits.Memory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stream's open blocks in the order of their bases, and closed ones for reuse. */
final class OpenBlocks {
  private static final int MAX_SPARES = 256;

  /** Blocks overlap only when a sender goes back, so few need to be looked at. */
  private static final int MAX_OVERLAP = 4;

  private final Memory.Account account;
  private final List<SourceBlock> open = new ArrayList<>();
  private final List<SourceBlock> spares = new ArrayList<>();

  OpenBlocks(Memory.Account account) {
    this.account = account;
  }

  int size() {
    return open.size();
  }

  SourceBlock oldest() {
    return open.get(0);
  }

  @Nullable SourceBlock at(long base) {
    int index = lastFrom(base);
    return index >= 0 && open.get(index).base() == base ? open.get(index) : null;
  }

  @Nullable SourceBlock covering(long sequence) {
    for (int i = lastFrom(sequence), tries = 0; i >= 0 && tries < MAX_OVERLAP; i--, tries++) {
      if (sequence < open.get(i).end()) {
        return open.get(i);
      }
    }
    return null;
  }

  /** Returns a block to be started and then added. */
  SourceBlock obtain() {
    return spares.isEmpty() ? new SourceBlock() : spares.remove(spares.size() - 1);
  }

  void add(SourceBlock block) {
    account.charge(block.footprint() - block.charged);
    block.charged = block.footprint();
    open.add(lastFrom(block.base()) + 1, block);
  }

  void remove(SourceBlock block) {
    open.remove(lastFrom(block.base()));
    if (spares.size() < MAX_SPARES) {
      spares.add(block);
    } else {
      account.charge(-block.charged);
    }
  }

  boolean dropSpares() {
    boolean any = !spares.isEmpty();
    spares.forEach(block -> account.charge(-block.charged));
    spares.clear();
    return any;
  }

  /** Returns the index of the last block whose base is not after a sequence, or -1. */
  private int lastFrom(long sequence) {
    int high = open.size() - 1;
    if (high < 0 || open.get(high).base() <= sequence) {
      return high;
    }
    int low = -1;
    while (high - low > 1) {
      int middle = (low + high) / 2;
      if (open.get(middle).base() <= sequence) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
