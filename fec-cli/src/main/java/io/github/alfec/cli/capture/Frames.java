package io.github.alfec.cli.capture;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The records of a capture file, in one of its formats. */
interface Frames {
  /** The longest record. Tools never save more of a packet than this. */
  int MAX_RECORD = 1 << 20;

  /** A link-layer frame. */
  record Frame(long nanos, int linkType, ByteBuffer bytes) {}

  /** The rest of the file cannot be read. */
  final class DamagedException extends IOException {
    private static final long serialVersionUID = 1;

    DamagedException(String message) {
      super(message);
    }
  }

  /** Returns the next frame, or null at the end. Throws {@link EOFException} inside a record. */
  @Nullable Frame next() throws IOException;

  /** Reads exactly so many bytes. */
  static ByteBuffer read(InputStream in, int length, ByteOrder order) throws IOException {
    if (length < 0 || length > MAX_RECORD) {
      throw new DamagedException("a record claims " + Integer.toUnsignedString(length) + " bytes");
    }
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  /** Tells whether a stream that supports marks has ended. */
  static boolean atEnd(InputStream in) throws IOException {
    in.mark(1);
    boolean end = in.read() < 0;
    in.reset();
    return end;
  }
}
