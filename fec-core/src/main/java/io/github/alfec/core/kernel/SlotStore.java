package io.github.alfec.core.kernel;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** What both kernels share: handing out slots, and cutting a sum into fused passes. */
abstract class SlotStore implements SymbolStore {
  final int symbolSize;
  private int capacity;
  private int used;
  private int[] free = new int[16];
  private int freeCount;

  SlotStore(int symbolSize) {
    this.symbolSize = symbolSize;
  }

  /** Makes room for more slots than there are, and returns how many there are then. */
  abstract int grow(int slots);

  abstract void clear(int d);

  abstract void copy(int d, int a);

  abstract void xor(int d, int a, int b);

  abstract void xor(int d, int a, int b, int c);

  abstract void xor(int d, int a, int b, int c, int e);

  abstract void xor(int d, int a, int b, int c, int e, int f);

  abstract void xor(int d, int a, int b, int c, int e, int f, int g);

  /** The widest pass that C2 of JDK 17 still vectorises. */
  abstract void xor(int d, int a, int b, int c, int e, int f, int g, int h);

  @Override
  public final int allocate() {
    if (freeCount > 0) {
      return free[--freeCount];
    }
    if (used == capacity) {
      capacity = grow(capacity);
    }
    return used++;
  }

  @Override
  public final void release(int slot) {
    if (freeCount == free.length) {
      free = Arrays.copyOf(free, 2 * freeCount);
    }
    free[freeCount++] = slot;
  }

  @Override
  public final void releaseAll() {
    used = 0;
    freeCount = 0;
  }

  @Override
  public final void put(int slot, ByteBuffer in) {
    put(slot, in, in.position(), symbolSize);
  }

  @Override
  public final void get(int slot, ByteBuffer out) {
    get(slot, out, out.position(), symbolSize);
    out.position(out.position() + symbolSize);
  }

  @Override
  public final void sum(int target, int[] s, int count) {
    if (count == 0) {
      clear(target);
      return;
    }
    int a = s[0];
    int i = 1;
    for (; count - i >= 6; i += 6) {
      xor(target, a, s[i], s[i + 1], s[i + 2], s[i + 3], s[i + 4], s[i + 5]);
      a = target;
    }
    switch (count - i) {
      case 5 -> xor(target, a, s[i], s[i + 1], s[i + 2], s[i + 3], s[i + 4]);
      case 4 -> xor(target, a, s[i], s[i + 1], s[i + 2], s[i + 3]);
      case 3 -> xor(target, a, s[i], s[i + 1], s[i + 2]);
      case 2 -> xor(target, a, s[i], s[i + 1]);
      case 1 -> xor(target, a, s[i]);
      default -> {
        if (a != target) {
          copy(target, a);
        }
      }
    }
  }
}
