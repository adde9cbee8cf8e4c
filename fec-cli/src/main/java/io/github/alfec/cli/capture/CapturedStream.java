package io.github.alfec.cli.capture;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One stream of a capture: what went to one destination's media port and its repair ports. */
public final class CapturedStream implements Closeable {
  private final Selection selection;
  private final int port;
  private final Map<Integer, InetAddress> hostOfPort = new HashMap<>();
  private final CaptureReader reader;

  /** Chooses the stream, and warns of others that could have been meant. */
  public CapturedStream(
      Path file, Selection selection, List<Integer> offsets, Consumer<String> warnings)
      throws IOException {
    this.selection = selection;
    Survey survey = new Survey(file, selection);
    port = survey.mediaPort(warnings);
    InetAddress host = survey.host(port, warnings);
    for (int offset : offsets) {
      hostOfPort.put(port + offset, offset == 0 ? host : survey.repairHost(host, port, offset));
    }
    reader = CaptureReader.open(file, warnings);
  }

  /** Returns the media port. */
  public int port() {
    return port;
  }

  /** Returns the next datagram, or null at the end. */
  public @Nullable UdpPacket next() throws IOException {
    for (Captured next = reader.nextCaptured(); next != null; next = reader.nextCaptured()) {
      if (selection.admits(next.hosts())
          && next.hosts().destination().equals(hostOfPort.get(next.packet().port()))) {
        return next.packet();
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
