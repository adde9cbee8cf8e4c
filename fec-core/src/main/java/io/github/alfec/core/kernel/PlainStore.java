package io.github.alfec.core.kernel;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The kernel that needs no flag. Each symbol is a {@code long[]} of its own, because loops over
 * whole arrays with one index are what C2 vectorises by itself.
 */
final class PlainStore extends SlotStore {
  private static final int BATCH_BYTES = 32 * 1024;
  private static final int STAGE_BYTES = 4096;

  private final int words;

  /**
   * Bytes pass through this buffer. A view of the caller's would save a copy, but C2 does not
   * reliably remove its allocation.
   */
  private final ByteBuffer stage;

  private final LongBuffer stageWords;
  private long[][] slots = new long[0][];
  private @Nullable PlainMultiplier multiplier;

  PlainStore(int symbolSize) {
    super(symbolSize);
    words = (symbolSize + 7) / 8;
    stage = ByteBuffer.allocate(Math.min(STAGE_BYTES, 8 * words)).order(ByteOrder.nativeOrder());
    stageWords = stage.asLongBuffer();
  }

  /**
   * Pads an array so that, with its 16-byte header, it fills whole cache lines. Neighbors then
   * share one alignment, and when C2 aligns a loop's stores it aligns the loads too.
   */
  static long[] newWords(int words) {
    return new long[words < 32 ? words : ((words + 2 + 7) & -8) - 2];
  }

  @Override
  int grow(int count) {
    int end = count + Math.max(1, Math.min(count / 8, BATCH_BYTES / symbolSize));
    if (end > slots.length) {
      slots = Arrays.copyOf(slots, Math.max(16, 2 * end));
    }
    for (int slot = count; slot < end; slot++) {
      slots[slot] = newWords(words);
    }
    return end;
  }

  @Override
  public void put(int slot, ByteBuffer in) {
    for (int at = 0; at < symbolSize; at += STAGE_BYTES) {
      int length = Math.min(STAGE_BYTES, symbolSize - at);
      in.get(in.position() + at, stage.array(), 0, length);
      stageWords.get(0, slots[slot], at / 8, (length + 7) / 8);
    }
  }

  @Override
  public void get(int slot, ByteBuffer out) {
    for (int at = 0; at < symbolSize; at += STAGE_BYTES) {
      int length = Math.min(STAGE_BYTES, symbolSize - at);
      stageWords.put(0, slots[slot], at / 8, (length + 7) / 8);
      out.put(stage.array(), 0, length);
    }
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
    for (int i = from; i < to; i++) {
      xor(targets[i], targets[i], source);
    }
  }

  @Override
  public void multiplyAdd(byte[] matrix, int rows, int columns, int[] inputs, int[] outputs) {
    if (multiplier == null) {
      multiplier = new PlainMultiplier(words);
    }
    multiplier.multiplyAdd(slots, matrix, rows, columns, inputs, outputs);
  }

  @Override
  void clear(int d) {
    Arrays.fill(slots[d], 0);
  }

  @Override
  void copy(int d, int a) {
    System.arraycopy(slots[a], 0, slots[d], 0, words);
  }

  @Override
  void xor(int d, int a, int b) {
    long[] wd = slots[d];
    long[] wa = slots[a];
    long[] wb = slots[b];
    for (int i = 0, n = words; i < n; i++) {
      wd[i] = wa[i] ^ wb[i];
    }
  }

  @Override
  void xor(int d, int a, int b, int c) {
    long[] wd = slots[d];
    long[] wa = slots[a];
    long[] wb = slots[b];
    long[] wc = slots[c];
    for (int i = 0, n = words; i < n; i++) {
      wd[i] = wa[i] ^ wb[i] ^ wc[i];
    }
  }

  @Override
  void xor(int d, int a, int b, int c, int e) {
    long[] wd = slots[d];
    long[] wa = slots[a];
    long[] wb = slots[b];
    long[] wc = slots[c];
    long[] we = slots[e];
    for (int i = 0, n = words; i < n; i++) {
      wd[i] = wa[i] ^ wb[i] ^ wc[i] ^ we[i];
    }
  }

  @Override
  void xor(int d, int a, int b, int c, int e, int f) {
    long[] wd = slots[d];
    long[] wa = slots[a];
    long[] wb = slots[b];
    long[] wc = slots[c];
    long[] we = slots[e];
    long[] wf = slots[f];
    for (int i = 0, n = words; i < n; i++) {
      wd[i] = wa[i] ^ wb[i] ^ wc[i] ^ we[i] ^ wf[i];
    }
  }

  @Override
  void xor(int d, int a, int b, int c, int e, int f, int g) {
    long[] wd = slots[d];
    long[] wa = slots[a];
    long[] wb = slots[b];
    long[] wc = slots[c];
    long[] we = slots[e];
    long[] wf = slots[f];
    long[] wg = slots[g];
    for (int i = 0, n = words; i < n; i++) {
      wd[i] = wa[i] ^ wb[i] ^ wc[i] ^ we[i] ^ wf[i] ^ wg[i];
    }
  }

  @Override
  void xor(int d, int a, int b, int c, int e, int f, int g, int h) {
    long[] wd = slots[d];
    long[] wa = slots[a];
    long[] wb = slots[b];
    long[] wc = slots[c];
    long[] we = slots[e];
    long[] wf = slots[f];
    long[] wg = slots[g];
    long[] wh = slots[h];
    for (int i = 0, n = words; i < n; i++) {
      wd[i] = wa[i] ^ wb[i] ^ wc[i] ^ we[i] ^ wf[i] ^ wg[i] ^ wh[i];
    }
  }
}
