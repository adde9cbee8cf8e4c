package io.github.alfec.cli.relay;

import io.github.alfec.cli.capture.CapturedStream;
import io.github.alfec.cli.capture.Selection;
import io.github.alfec.cli.capture.UdpPacket;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where datagrams come from. */
public interface Input extends Closeable {
  /** Returns the next datagram; or null, at the end or when a live input has waited this long. */
  @Nullable UdpPacket next(long timeoutNanos) throws IOException;

  /** Returns the media port. */
  int port();

  /** Tells whether the datagrams come as they happen, and never end. */
  default boolean isLive() {
    return false;
  }

  /** Returns what to append to a line of counters. */
  default String counters() {
    return "";
  }

  /** Opens a capture, and yields what went to the given offsets from one stream's media port. */
  static Input capture(
      Path file, Selection selection, List<Integer> offsets, Consumer<String> warnings)
      throws IOException {
    CapturedStream stream = new CapturedStream(file, selection, offsets, warnings);
    return new Input() {
      @Override
      public @Nullable UdpPacket next(long timeoutNanos) throws IOException {
        return stream.next();
      }

      @Override
      public int port() {
        return stream.port();
      }

      @Override
      public void close() throws IOException {
        stream.close();
      }
    };
  }
}
