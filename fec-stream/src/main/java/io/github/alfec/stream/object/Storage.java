package io.github.alfec.stream.object;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;

/** Bytes at any offset. */
interface Storage extends Closeable {
  /** Fills a buffer, or throws {@link EOFException}. */
  void read(long offset, ByteBuffer out) throws IOException;

  /** Drains a buffer. */
  void write(long offset, ByteBuffer in) throws IOException;

  /** Drops what lies from an offset on. */
  void truncate(long length) throws IOException;

  /** Carries out the writes that it has put off. */
  default void drain() throws IOException {}

  /** Views a channel, which closing this closes. */
  static Storage of(SeekableByteChannel channel) {
    return new Storage() {
      @Override
      public void read(long offset, ByteBuffer out) throws IOException {
        for (long at = offset, count; out.hasRemaining(); at += count) {
          count =
              channel instanceof FileChannel file
                  ? file.read(out, at)
                  : channel.position(at).read(out);
          if (count < 0) {
            throw new EOFException(
                "the object ends at byte " + channel.size() + ", sooner than it did");
          }
        }
      }

      @Override
      public void write(long offset, ByteBuffer in) throws IOException {
        for (long at = offset; in.hasRemaining(); ) {
          at +=
              channel instanceof FileChannel file
                  ? file.write(in, at)
                  : channel.position(at).write(in);
        }
      }

      @Override
      public void truncate(long length) throws IOException {
        channel.truncate(length);
      }

      @Override
      public void close() throws IOException {
        channel.close();
      }
    };
  }
}
