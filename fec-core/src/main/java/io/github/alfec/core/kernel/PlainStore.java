package io.github.alfec.core.kernel;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The kernel that needs no flag. Each symbol is an array of its own, for {@link PlainLoops}. */
final class PlainStore extends SlotStore {
  private static final int BATCH_BYTES = 32 * 1024;

  private final int width;
  private byte[][] slots = new byte[0][];
  private @Nullable Multiplier multiplier;

  PlainStore(int symbolSize) {
    super(symbolSize);
    width = (symbolSize + 7) & -8;
  }

  /**
   * Pads an array so that, with its 16-byte header, it fills whole cache lines. Neighbors then
   * share one alignment, and when C2 aligns a loop's stores it aligns the loads too.
   */
  static byte[] newSymbol(int width) {
    return new byte[width < 256 ? width : ((width + 16 + 63) & -64) - 16];
  }

  byte[] slot(int slot) {
    return slots[slot];
  }

  @Override
  int grow(int count) {
    int end = count + Math.max(1, Math.min(count / 8, BATCH_BYTES / symbolSize));
    if (end > slots.length) {
      slots = Arrays.copyOf(slots, Math.max(16, 2 * end));
    }
    for (int slot = count; slot < end; slot++) {
      slots[slot] = newSymbol(width);
    }
    return end;
  }

  @Override
  public void put(int slot, ByteBuffer in, int index, int length) {
    in.get(index, slots[slot], 0, length);
  }

  @Override
  public void get(int slot, ByteBuffer out, int index, int length) {
    out.put(index, slots[slot], 0, length);
  }

  @Override
  public void sumArrays(byte[] target, byte[][] sources, int count, int from, int to) {
    System.arraycopy(sources[0], from, target, from, to - from);
    for (int s = 1; s < count; s++) {
      byte[] source = sources[s];
      for (int i = from; i < to; i++) {
        target[i] ^= source[i];
      }
    }
  }

  @Override
  public void spread(int source, int[] targets, int from, int to) {
    int i = from;
    for (; to - i >= 3; i += 3) {
      PlainLoops.spread(
          slots[source], slots[targets[i]], slots[targets[i + 1]], slots[targets[i + 2]], width);
    }
    if (to - i == 2) {
      PlainLoops.spread(slots[source], slots[targets[i]], slots[targets[i + 1]], width);
    } else if (to - i == 1) {
      xor(targets[i], targets[i], source);
    }
  }

  @Override
  public void doubleAndSpread(int sum, int source, int first, int second) {
    PlainLoops.twice(slots[sum], slots[sum], slots[source], width);
    PlainLoops.spread(slots[sum], slots[first], slots[second], width);
  }

  @Override
  public Multiplier multiplier() {
    if (multiplier == null) {
      multiplier = new XorMultiplier(new PlainMachine(this, width), width);
    }
    return multiplier;
  }

  @Override
  void clear(int d) {
    Arrays.fill(slots[d], (byte) 0);
  }

  @Override
  void copy(int d, int a) {
    System.arraycopy(slots[a], 0, slots[d], 0, width);
  }

  @Override
  void xor(int d, int a, int b) {
    PlainLoops.xor(slots[d], slots[a], slots[b], width);
  }

  @Override
  void xor(int d, int a, int b, int c) {
    PlainLoops.xor(slots[d], slots[a], slots[b], slots[c], width);
  }

  @Override
  void xor(int d, int a, int b, int c, int e) {
    PlainLoops.xor(slots[d], slots[a], slots[b], slots[c], slots[e], width);
  }

  @Override
  void xor(int d, int a, int b, int c, int e, int f) {
    PlainLoops.xor(slots[d], slots[a], slots[b], slots[c], slots[e], slots[f], width);
  }

  @Override
  void xor(int d, int a, int b, int c, int e, int f, int g) {
    PlainLoops.xor(slots[d], slots[a], slots[b], slots[c], slots[e], slots[f], slots[g], width);
  }

  @Override
  void xor(int d, int a, int b, int c, int e, int f, int g, int h) {
    PlainLoops.xor(
        slots[d], slots[a], slots[b], slots[c], slots[e], slots[f], slots[g], slots[h], width);
  }
}
