package io.github.alfec.core.kernel;

import static io.github.alfec.core.kernel.VectorWidths.BYTES;
import static io.github.alfec.core.kernel.VectorWidths.LANES;
import static jdk.incubator.vector.ByteVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.nio.ByteBuffer;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import org.jspecify.annotations.Nullable;

/**
 * The Vector API kernel. All symbols lie in one {@code byte[]}, aligned to the cache lines.
 *
 * <p>It uses only calls that are the same on JDK 17 and later. No vector is ever passed to a method
 * of ours: where C2 declined to inline one, it would box the vector and run 100 times slower.
 */
final class VectorStore extends SlotStore {
  /** Bytes taken in until the alignment of a new array is found, and between later checks. */
  private static final long FIRST_CHECK = 1 << 20;

  private static final long CHECK_INTERVAL = 32 << 20;

  private static final byte[][] NO_SLABS = {};

  /** The bytes that are computed on, and from one slot to the next. */
  private final int width;

  private final int stride;
  private final int usualSlots;
  private final boolean shuffles;
  private byte[] slab = new byte[0];
  private byte[][] slabs = NO_SLABS;
  private int origin = CacheLines.SCRATCH;
  private int slots;
  private int scratchBytes;
  private long untilCheck;
  private @Nullable Multiplier multiplier;

  VectorStore(int symbolSize, int usualSlots, boolean shuffles) {
    super(symbolSize);
    this.usualSlots = usualSlots;
    this.shuffles = shuffles;
    width = VectorWidths.roundUp(symbolSize);
    // Symbols a power of two apart would compete for the same few sets of the cache.
    stride = width % 2048 == 0 ? width + 5 * CacheLines.SIZE : width;
  }

  @Override
  int grow(int count) {
    slots = count < usualSlots ? Math.min(usualSlots, 4 * count + 4) : count + count / 8 + 1;
    resize();
    return slots;
  }

  /** Returns where so many free bytes start in the slab. Anything may overwrite or move them. */
  int scratch(int bytes) {
    if (bytes > scratchBytes) {
      scratchBytes = bytes;
      resize();
    }
    return at(slots);
  }

  byte[] slab() {
    return slab;
  }

  /** Returns the slab at least so many times, for loops that take an array for each symbol. */
  byte[][] slabs(int count) {
    if (slabs.length < count) {
      slabs = new byte[count][];
      Arrays.fill(slabs, slab);
    }
    return slabs;
  }

  private void resize() {
    slabs = NO_SLABS;
    slab =
        Arrays.copyOf(slab, CacheLines.SCRATCH + CacheLines.SIZE + slots * stride + scratchBytes);
    untilCheck = FIRST_CHECK;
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

  int at(int slot) {
    return origin + slot * stride;
  }

  @Override
  public void put(int slot, ByteBuffer in, int index, int length) {
    untilCheck -= length;
    if (untilCheck < 0) {
      align();
    }
    in.get(index, slab, at(slot), length);
  }

  @Override
  public void get(int slot, ByteBuffer out, int index, int length) {
    out.put(index, slab, at(slot), length);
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
    for (int i = 0, n = width; i < n; i += LANES) {
      ByteVector v = fromArray(BYTES, s, source + i);
      v.lanewise(XOR, fromArray(BYTES, s, a + i)).intoArray(s, a + i);
      v.lanewise(XOR, fromArray(BYTES, s, b + i)).intoArray(s, b + i);
      v.lanewise(XOR, fromArray(BYTES, s, c + i)).intoArray(s, c + i);
      v.lanewise(XOR, fromArray(BYTES, s, d + i)).intoArray(s, d + i);
      v.lanewise(XOR, fromArray(BYTES, s, e + i)).intoArray(s, e + i);
    }
  }

  @Override
  public void doubleAndSpread(int sum, int source, int first, int second) {
    byte[] s = slab;
    ByteVector zero = ByteVector.zero(BYTES);
    ByteVector polynomial = ByteVector.broadcast(BYTES, (byte) 0x1d);
    for (int i = origin, w = stride, end = i + width; i < end; i += LANES) {
      ByteVector x = fromArray(BYTES, s, sum * w + i);
      x =
          x.add(x)
              .lanewise(XOR, zero.blend(polynomial, x.compare(LT, zero)))
              .lanewise(XOR, fromArray(BYTES, s, source * w + i));
      x.intoArray(s, sum * w + i);
      x.lanewise(XOR, fromArray(BYTES, s, first * w + i)).intoArray(s, first * w + i);
      x.lanewise(XOR, fromArray(BYTES, s, second * w + i)).intoArray(s, second * w + i);
    }
  }

  @Override
  public Multiplier multiplier() {
    if (multiplier == null) {
      multiplier =
          shuffles
              ? new VectorShuffleMultiplier(this)
              : new XorMultiplier(new VectorMachine(this), width);
    }
    return multiplier;
  }

  @Override
  void clear(int d) {
    Arrays.fill(slab, at(d), at(d) + width, (byte) 0);
  }

  @Override
  void copy(int d, int a) {
    System.arraycopy(slab, at(a), slab, at(d), width);
  }

  @Override
  void xor(int d, int a, int b) {
    byte[] s = slab;
    for (int i = origin, w = stride, end = i + width; i < end; i += LANES) {
      fromArray(BYTES, s, a * w + i)
          .lanewise(XOR, fromArray(BYTES, s, b * w + i))
          .intoArray(s, d * w + i);
    }
  }

  @Override
  void xor(int d, int a, int b, int c) {
    byte[] s = slab;
    for (int i = origin, w = stride, end = i + width; i < end; i += LANES) {
      fromArray(BYTES, s, a * w + i)
          .lanewise(XOR, fromArray(BYTES, s, b * w + i))
          .lanewise(XOR, fromArray(BYTES, s, c * w + i))
          .intoArray(s, d * w + i);
    }
  }

  @Override
  void xor(int d, int a, int b, int c, int e) {
    byte[] s = slab;
    for (int i = origin, w = stride, end = i + width; i < end; i += LANES) {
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
    for (int i = origin, w = stride, end = i + width; i < end; i += LANES) {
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
    for (int i = origin, w = stride, end = i + width; i < end; i += LANES) {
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
    for (int i = origin, w = stride, end = i + width; i < end; i += LANES) {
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
