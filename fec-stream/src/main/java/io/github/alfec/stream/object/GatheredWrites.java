package io.github.alfec.stream.object;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Joins a few writes that follow each other into one, since a system call costs more than a symbol.
 */
final class GatheredWrites implements Storage {
  /** So many datagrams are all that a process loses if it is killed. */
  private static final int MAX_WRITES = 16;

  private final Storage target;
  private final ByteBuffer pending = ByteBuffer.allocate(1 << 15);
  private long start;
  private int writes;

  GatheredWrites(Storage target) {
    this.target = target;
  }

  @Override
  public void read(long offset, ByteBuffer out) throws IOException {
    drain();
    target.read(offset, out);
  }

  @Override
  public void write(long offset, ByteBuffer in) throws IOException {
    if (offset != start + pending.position()
        || in.remaining() > pending.remaining()
        || writes == MAX_WRITES) {
      drain();
      start = offset;
    }
    if (in.remaining() > pending.remaining()) {
      target.write(offset, in);
    } else {
      pending.put(in);
      writes++;
    }
  }

  @Override
  public void truncate(long length) throws IOException {
    drain();
    target.truncate(length);
  }

  /** If this fails, the bytes stay for the next try. */
  @Override
  public void drain() throws IOException {
    int length = pending.position();
    if (length > 0) {
      try {
        target.write(start, pending.flip());
      } finally {
        pending.clear().position(length);
      }
      start += length;
      pending.clear();
      writes = 0;
    }
  }

  @Override
  public void close() throws IOException {
    try (target) {
      drain();
    }
  }
}
