package io.github.alfec.core.kernel;

import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.nio.ByteBuffer;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The Vector API kernel. All symbols lie in one {@code byte[]}, aligned to the cache lines.
 *
 * <p>It uses only calls that are the same on JDK 17 and later. No vector is ever passed to a method
 * of ours: where C2 declined to inline one, it would box the vector and run 100 times slower.
 */
final class VectorStore extends SlotStore {
  static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
  static final int LANES = BYTES.length();

  /** Bytes taken in until the alignment of a new array is found, and between later checks. */
  private static final long FIRST_CHECK = 1 << 20;

  private static final long CHECK_INTERVAL = 32 << 20;

  private final int stride;
  private final int usualSlots;
  private byte[] slab = new byte[0];
  private int origin = CacheLines.SCRATCH;
  private long untilCheck;
  private @Nullable VectorMultiplier multiplier;

  VectorStore(int symbolSize, int usualSlots) {
    super(symbolSize);
    this.usualSlots = usualSlots;
    stride = BYTES.loopBound(symbolSize + LANES - 1);
  }

  @Override
  int grow(int count) {
    int slots = count < usualSlots ? Math.min(usualSlots, 4 * count + 4) : count + count / 8 + 1;
    slab = Arrays.copyOf(slab, CacheLines.SCRATCH + CacheLines.SIZE + slots * stride);
    untilCheck = FIRST_CHECK;
    return slots;
  }

  private void align() {
    int aligned = CacheLines.SCRATCH + CacheLines.find(slab, origin - CacheLines.SCRATCH);
    if (aligned != origin) {
      System.arraycopy(
          slab, origin, slab, aligned, slab.length - CacheLines.SCRATCH - CacheLines.SIZE);
      origin = aligned;
    }
    untilCheck = Math.max(CHECK_INTERVAL, 4L * slab.length);
  }

  private int at(int slot) {
    return origin + slot * stride;
  }

  @Override
  public void put(int slot, ByteBuffer in) {
    untilCheck -= stride;
    if (untilCheck < 0) {
      align();
    }
    in.get(in.position(), slab, at(slot), symbolSize);
  }

  @Override
  public void get(int slot, ByteBuffer out) {
    out.put(slab, at(slot), symbolSize);
  }

  @Override
  public void sumArrays(byte[] target, byte[][] sources, int count, int from, int to) {
    int end = from + BYTES.loopBound(to - from);
    byte[] first = sources[0];
    int s = 1;
    for (; s + 4 <= count; s += 4, first = target) {
      xor(target, first, sources[s], sources[s + 1], sources[s + 2], sources[s + 3], from, end);
    }
    for (; s < count; s++, first = target) {
      xor(target, first, sources[s], from, end);
    }
    int copyFrom = count == 1 ? from : end;
    System.arraycopy(sources[0], copyFrom, target, copyFrom, to - copyFrom);
    for (s = 1; s < count && end < to; s++) {
      byte[] source = sources[s];
      for (int i = end; i < to; i++) {
        target[i] ^= source[i];
      }
    }
  }

  private static void xor(byte[] d, byte[] a, byte[] b, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      fromArray(BYTES, a, i).lanewise(XOR, fromArray(BYTES, b, i)).intoArray(d, i);
    }
  }

  private static void xor(
      byte[] d, byte[] a, byte[] b, byte[] c, byte[] e, byte[] f, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      fromArray(BYTES, a, i)
          .lanewise(XOR, fromArray(BYTES, b, i))
          .lanewise(XOR, fromArray(BYTES, c, i))
          .lanewise(XOR, fromArray(BYTES, e, i))
          .lanewise(XOR, fromArray(BYTES, f, i))
          .intoArray(d, i);
    }
  }

  @Override
  public void spread(int source, int[] targets, int from, int to) {
    int i = from;
    for (; to - i >= 5; i += 5) {
      spread(
          at(source),
          at(targets[i]),
          at(targets[i + 1]),
          at(targets[i + 2]),
          at(targets[i + 3]),
          at(targets[i + 4]));
    }
    for (; i < to; i++) {
      xor(targets[i], targets[i], source);
    }
  }

  private void spread(int source, int a, int b, int c, int d, int e) {
    byte[] s = slab;
    for (int i = 0, n = stride; i < n; i += LANES) {
      ByteVector v = fromArray(BYTES, s, source + i);
      v.lanewise(XOR, fromArray(BYTES, s, a + i)).intoArray(s, a + i);
      v.lanewise(XOR, fromArray(BYTES, s, b + i)).intoArray(s, b + i);
      v.lanewise(XOR, fromArray(BYTES, s, c + i)).intoArray(s, c + i);
      v.lanewise(XOR, fromArray(BYTES, s, d + i)).intoArray(s, d + i);
      v.lanewise(XOR, fromArray(BYTES, s, e + i)).intoArray(s, e + i);
    }
  }

  @Override
  public void multiplyAdd(byte[] matrix, int rows, int columns, int[] inputs, int[] outputs) {
    if (multiplier == null) {
      multiplier = new VectorMultiplier(stride);
    }
    multiplier.multiplyAdd(slab, origin, matrix, rows, columns, inputs, outputs);
  }

  @Override
  void clear(int d) {
    Arrays.fill(slab, at(d), at(d) + stride, (byte) 0);
  }

  @Override
  void copy(int d, int a) {
    System.arraycopy(slab, at(a), slab, at(d), stride);
  }

  @Override
  void xor(int d, int a, int b) {
    byte[] s = slab;
    for (int i = origin, w = stride, end = i + w; i < end; i += LANES) {
      fromArray(BYTES, s, a * w + i)
          .lanewise(XOR, fromArray(BYTES, s, b * w + i))
          .intoArray(s, d * w + i);
    }
  }

  @Override
  void xor(int d, int a, int b, int c) {
    byte[] s = slab;
    for (int i = origin, w = stride, end = i + w; i < end; i += LANES) {
      fromArray(BYTES, s, a * w + i)
          .lanewise(XOR, fromArray(BYTES, s, b * w + i))
          .lanewise(XOR, fromArray(BYTES, s, c * w + i))
          .intoArray(s, d * w + i);
    }
  }

  @Override
  void xor(int d, int a, int b, int c, int e) {
    byte[] s = slab;
    for (int i = origin, w = stride, end = i + w; i < end; i += LANES) {
      fromArray(BYTES, s, a * w + i)
          .lanewise(XOR, fromArray(BYTES, s, b * w + i))
          .lanewise(XOR, fromArray(BYTES, s, c * w + i))
          .lanewise(XOR, fromArray(BYTES, s, e * w + i))
          .intoArray(s, d * w + i);
    }
  }

  @Override
  void xor(int d, int a, int b, int c, int e, int f) {
    byte[] s = slab;
    for (int i = origin, w = stride, end = i + w; i < end; i += LANES) {
      fromArray(BYTES, s, a * w + i)
          .lanewise(XOR, fromArray(BYTES, s, b * w + i))
          .lanewise(XOR, fromArray(BYTES, s, c * w + i))
          .lanewise(XOR, fromArray(BYTES, s, e * w + i))
          .lanewise(XOR, fromArray(BYTES, s, f * w + i))
          .intoArray(s, d * w + i);
    }
  }

  @Override
  void xor(int d, int a, int b, int c, int e, int f, int g) {
    byte[] s = slab;
    for (int i = origin, w = stride, end = i + w; i < end; i += LANES) {
      fromArray(BYTES, s, a * w + i)
          .lanewise(XOR, fromArray(BYTES, s, b * w + i))
          .lanewise(XOR, fromArray(BYTES, s, c * w + i))
          .lanewise(XOR, fromArray(BYTES, s, e * w + i))
          .lanewise(XOR, fromArray(BYTES, s, f * w + i))
          .lanewise(XOR, fromArray(BYTES, s, g * w + i))
          .intoArray(s, d * w + i);
    }
  }

  @Override
  void xor(int d, int a, int b, int c, int e, int f, int g, int h) {
    byte[] s = slab;
    for (int i = origin, w = stride, end = i + w; i < end; i += LANES) {
      fromArray(BYTES, s, a * w + i)
          .lanewise(XOR, fromArray(BYTES, s, b * w + i))
          .lanewise(XOR, fromArray(BYTES, s, c * w + i))
          .lanewise(XOR, fromArray(BYTES, s, e * w + i))
          .lanewise(XOR, fromArray(BYTES, s, f * w + i))
          .lanewise(XOR, fromArray(BYTES, s, g * w + i))
          .lanewise(XOR, fromArray(BYTES, s, h * w + i))
          .intoArray(s, d * w + i);
    }
  }
}
