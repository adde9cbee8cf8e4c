package io.github.alfec.stream.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A reusable array of bytes, of which {@code from..to} is what the application sees. */
public final class Packet {
  /** All the bytes, big-endian, for absolute or relative access. */
  public final ByteBuffer buffer;

  /** The array behind {@link #buffer}. */
  public final byte[] data;

  /** Where the content starts. */
  public int from;

  /** Where it ends. */
  public int to;

  @Nullable Packet nextFree;
  private final ByteBuffer readOnly;

  /** Allocates a packet. */
  public Packet(int capacity) {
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
    return data.length + 176;
  }
}
