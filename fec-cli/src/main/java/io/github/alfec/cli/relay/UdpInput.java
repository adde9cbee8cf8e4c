package io.github.alfec.cli.relay;

import io.github.alfec.cli.capture.UdpPacket;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Live datagrams. A thread of its own drains the sockets, so that decoding never overflows them.
 */
public final class UdpInput implements Input {
  private static final int SOCKET_BUFFER = 4 << 20;
  private static final int MAX_QUEUED_BYTES = 32 << 20;
  private static final int QUEUE_OVERHEAD = 128;

  private final int port;
  private final int maxQueuedBytes;
  private final Consumer<String> warnings;
  private final Selector selector = Selector.open();
  private final Map<Integer, DatagramChannel> channels = new LinkedHashMap<>();
  private final BlockingQueue<UdpPacket> queue = new LinkedBlockingQueue<>();
  private final AtomicInteger queuedBytes = new AtomicInteger();
  private final AtomicLong overflowed = new AtomicLong();
  private volatile @Nullable IOException failure;
  private boolean warnedOfOverflow;

  /** Binds the media port and its offsets, and warns of nothing. */
  public UdpInput(UdpAddress source, List<Integer> offsets) throws IOException {
    this(source, offsets, warning -> {});
  }

  /** Binds the media port and its offsets. */
  public UdpInput(UdpAddress source, List<Integer> offsets, Consumer<String> warnings)
      throws IOException {
    this(source, offsets, SOCKET_BUFFER, MAX_QUEUED_BYTES, warnings);
  }

  UdpInput(
      UdpAddress source,
      List<Integer> offsets,
      int socketBuffer,
      int maxQueuedBytes,
      Consumer<String> warnings)
      throws IOException {
    this.maxQueuedBytes = maxQueuedBytes;
    this.warnings = warnings;
    port = source.address().getPort();
    int granted = socketBuffer;
    try {
      for (int offset : offsets) {
        DatagramChannel channel = bind(source, offset, socketBuffer);
        granted = Math.min(granted, channel.getOption(StandardSocketOptions.SO_RCVBUF));
      }
    } catch (IOException e) {
      close();
      throw new IOException(
          "cannot listen on "
              + source.address().getHostString()
              + ":"
              + (port + offsets.get(Math.max(0, channels.size() - 1)))
              + ": "
              + e.getMessage(),
          e);
    }
    if (granted < socketBuffer) {
      warnings.accept(clamped(granted, socketBuffer));
    }
    Thread reader = new Thread(this::read, "udp-input");
    reader.setDaemon(true);
    reader.start();
  }

  private static String clamped(int granted, int wanted) {
    boolean linux = System.getProperty("os.name", "").equals("Linux");
    return "the kernel limits the socket's receive buffer to "
        + granted
        + " bytes, so a burst may be lost; raise it with sysctl -w "
        // BSD's limit includes the kernel's own bookkeeping.
        + (linux ? "net.core.rmem_max=" + wanted : "kern.ipc.maxsockbuf=" + 2L * wanted);
  }

  private DatagramChannel bind(UdpAddress source, int offset, int socketBuffer) throws IOException {
    DatagramChannel channel = source.openChannel();
    channels.put(port + offset, channel);
    channel
        .setOption(StandardSocketOptions.SO_RCVBUF, socketBuffer)
        .setOption(StandardSocketOptions.SO_REUSEADDR, source.isMulticast());
    // Windows cannot bind to a group; elsewhere that keeps out other groups on the same port.
    boolean wildcard = source.isMulticast() && File.separatorChar == '\\';
    channel.bind(wildcard ? new InetSocketAddress(port + offset) : source.plus(offset));
    InetAddress sender = source.source();
    if (sender != null) {
      channel.join(source.address().getAddress(), source.multicastInterface(), sender);
    } else if (source.isMulticast()) {
      channel.join(source.address().getAddress(), source.multicastInterface());
    }
    channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
    return channel;
  }

  private void read() {
    ByteBuffer buffer = ByteBuffer.allocateDirect(65_536);
    try {
      while (true) {
        selector.select(key -> {});
        while (readOne(buffer)) {
          Thread.onSpinWait();
        }
      }
    } catch (IOException e) {
      failure = e;
    } catch (IllegalStateException closed) {
      queue.clear();
    }
  }

  /** Media goes first, so that a repair packet never overtakes the packets that it protects. */
  private boolean readOne(ByteBuffer buffer) throws IOException {
    for (Map.Entry<Integer, DatagramChannel> entry : channels.entrySet()) {
      if (entry.getValue().receive(buffer.clear()) != null) {
        if (queuedBytes.get() < maxQueuedBytes) {
          queuedBytes.addAndGet(buffer.position() + QUEUE_OVERHEAD);
          queue.add(
              new UdpPacket(
                  Timer.SYSTEM.now(),
                  entry.getKey(),
                  ByteBuffer.allocate(buffer.position()).put(buffer.flip()).flip()));
        } else {
          overflowed.incrementAndGet();
        }
        return true;
      }
    }
    return false;
  }

  @Override
  public @Nullable UdpPacket next(long timeoutNanos) throws IOException {
    if (!warnedOfOverflow && overflowed.get() > 0) {
      warnedOfOverflow = true;
      warnings.accept(
          "datagrams come faster than they can be handled, and are counted as overflowed; lower"
              + " the rate, or use a cheaper code");
    }
    try {
      UdpPacket packet = queue.poll(timeoutNanos, TimeUnit.NANOSECONDS);
      IOException failed = failure;
      if (packet != null) {
        queuedBytes.addAndGet(-packet.payload().remaining() - QUEUE_OVERHEAD);
      } else if (failed != null) {
        throw failed;
      }
      return packet;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  @Override
  public int port() {
    return port;
  }

  @Override
  public String counters() {
    return ", overflowed " + overflowed.get();
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public void close() throws IOException {
    selector.close();
    for (DatagramChannel channel : channels.values()) {
      channel.close();
    }
  }
}
