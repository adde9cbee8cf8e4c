package io.github.alfec.cli;

import io.github.alfec.cli.capture.UdpPacket;
import io.github.alfec.cli.relay.UdpAddress;
import io.github.alfec.cli.relay.UdpInput;
import io.github.alfec.cli.relay.UdpOutput;
import io.github.alfec.stream.contract.Datagram;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Forwards the three ports of COP3 on loopback, and drops every 11th media packet from the 20th.
 */
final class LossyRelay implements AutoCloseable {
  private static final List<Integer> OFFSETS = List.of(0, 2, 4);

  final int port = Ports.free();
  final List<byte[]> media = new CopyOnWriteArrayList<>();
  final AtomicInteger dropped = new AtomicInteger();
  private final UdpInput in =
      new UdpInput(UdpAddress.parse("udp://127.0.0.1:" + port, OFFSETS, null), OFFSETS);
  private final UdpOutput out;
  private final AtomicBoolean open = new AtomicBoolean(true);
  private final CompletableFuture<Void> done;

  /** Drops nothing from {@code lastDrop} on, since the end of a stream is not fully protected. */
  LossyRelay(int target, int lastDrop) throws IOException {
    out = new UdpOutput(UdpAddress.parse("udp://127.0.0.1:" + target, OFFSETS, null), 0);
    done = CompletableFuture.runAsync(() -> forward(lastDrop), task -> new Thread(task).start());
  }

  private void forward(int lastDrop) {
    try (in;
        out) {
      for (long end = System.nanoTime() + 120_000_000_000L;
          open.get() && System.nanoTime() < end; ) {
        UdpPacket packet = in.next(10_000_000);
        if (packet != null && packet.port() == port) {
          media.add(Datagram.copy(packet.payload().duplicate()));
        }
        if (packet != null
            && packet.port() == port
            && media.size() >= 20
            && media.size() < lastDrop
            && media.size() % 11 == 9) {
          dropped.incrementAndGet();
        } else if (packet != null) {
          out.write(0, packet.port() - port, packet.payload());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    open.set(false);
    done.join();
  }
}
