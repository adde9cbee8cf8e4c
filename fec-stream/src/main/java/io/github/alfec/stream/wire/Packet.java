package io.github.alfec.stream.wire;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A reusable array of bytes, of which {@code from..to} is what the application sees. */
public final class Packet {
  private static final VarHandle CHARS = bigEndian(char[].class);
  private static final VarHandle INTS = bigEndian(int[].class);
  private static final VarHandle LONGS = bigEndian(long[].class);

  /**
   * All the bytes, big-endian. Its position is anyone's to move, and its limit stays at the end.
   */
  public final ByteBuffer buffer;

  /** The array behind {@link #buffer}. */
  public final byte[] data;

  /** Where the content starts. */
  public int from;

  /** Where it ends. */
  public int to;

  /** Its size among the pool's. */
  final int sizeClass;

  private final int footprint;
  private final ByteBuffer readOnly;

  /** Allocates a packet. */
  public Packet(int capacity) {
    sizeClass = PacketPool.sizeClass(capacity);
    footprint = capacity + 176;
    data = new byte[capacity];
    buffer = ByteBuffer.wrap(data);
    readOnly = buffer.asReadOnlyBuffer();
  }

  /** Returns this packet if it has the capacity, or else a larger copy. */
  public Packet atLeast(int capacity) {
    if (data.length >= capacity) {
      return this;
    }
    Packet larger = new Packet(PacketPool.roundUp(capacity));
    System.arraycopy(data, 0, larger.data, 0, data.length);
    larger.from = from;
    larger.to = to;
    return larger;
  }

  /**
   * Copies a buffer's bytes to an offset, without changing the buffer, and makes them the content.
   */
  public void copy(ByteBuffer source, int offset) {
    from = offset;
    to = offset + source.remaining();
    source.get(source.position(), data, from, to - from);
  }

  /** Writes zeros from the end of the content up to an index. The content stays as it is. */
  public void padTo(int end) {
    if (end > to) {
      Arrays.fill(data, to, end, (byte) 0);
    }
  }

  /** Reads 16 bits. These few go straight to the array, which costs less than the buffer. */
  public char getChar(int at) {
    return (char) CHARS.get(data, at);
  }

  /** Reads 32 bits. */
  public int getInt(int at) {
    return (int) INTS.get(data, at);
  }

  /** Reads 64 bits. */
  public long getLong(int at) {
    return (long) LONGS.get(data, at);
  }

  /** Writes the low 16 bits of a value. */
  public Packet putChar(int at, int value) {
    CHARS.set(data, at, (char) value);
    return this;
  }

  /** Writes 32 bits. */
  public Packet putInt(int at, int value) {
    INTS.set(data, at, value);
    return this;
  }

  /** Returns the length of the content. */
  public int length() {
    return to - from;
  }

  /** Returns the content, read-only. The same view is reused. */
  public ByteBuffer view() {
    return view(from, to);
  }

  /** Returns a range of the bytes, read-only. The same view is reused. */
  public ByteBuffer view(int start, int end) {
    return readOnly.limit(end).position(start).order(ByteOrder.BIG_ENDIAN);
  }

  /** Returns the memory that it takes, with its views. */
  public int footprint() {
    return footprint;
  }

  private static VarHandle bigEndian(Class<?> arrayType) {
    return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.BIG_ENDIAN);
  }
}
