package io.github.alfec.cli.relay;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Sends datagrams from one socket, and spreads out a burst so that a receiver's buffer can keep up.
 * A datagram that cannot be sent is dropped and counted, since a route that is gone may come back.
 */
public final class UdpOutput implements Output {
  private static final double USUAL_RATE = 400e6;

  /** What may leave at once, at any rate that has so much in {@link #BURST_NANOS}. */
  private static final int BURST_BYTES = 32_000;

  private static final long BURST_NANOS = 2_000_000;

  private final double nanosPerByte;
  private final long burstNanos;
  private final UdpAddress target;
  private final DatagramChannel channel;
  private final Consumer<String> warnings;
  private long freeAt = System.nanoTime();
  private long sent;
  private long dropped;

  /** Opens a socket that warns of nothing. */
  public UdpOutput(UdpAddress target, int ttl) throws IOException {
    this(target, ttl, warning -> {});
  }

  /** Opens a socket for a stream, whose own pace is below 400 Mbit/s. */
  public UdpOutput(UdpAddress target, int ttl, Consumer<String> warnings) throws IOException {
    this(target, ttl, USUAL_RATE, warnings);
  }

  /** Opens the socket, at the target's source address if it names one. */
  public UdpOutput(UdpAddress target, int ttl, double bitsPerSecond, Consumer<String> warnings)
      throws IOException {
    nanosPerByte = 8e9 / bitsPerSecond;
    burstNanos = Math.min(BURST_NANOS, (long) (BURST_BYTES * nanosPerByte));
    this.target = target;
    this.warnings = warnings;
    NetworkInterface outgoing = target.isMulticast() ? target.multicastInterface() : null;
    channel = target.openChannel();
    InetAddress source = target.source();
    try {
      if (outgoing != null) {
        channel
            .setOption(StandardSocketOptions.IP_MULTICAST_IF, outgoing)
            .setOption(StandardSocketOptions.IP_MULTICAST_TTL, ttl);
      }
      if (source != null) {
        channel.bind(new InetSocketAddress(source, 0));
      }
    } catch (IOException e) {
      channel.close();
      throw new IOException(
          cannotSend(0, e) + (source == null ? "" : "; the source must be an address of this host"),
          e);
    }
  }

  @Override
  public void write(long nanos, int portOffset, ByteBuffer datagram) throws IOException {
    long now = System.nanoTime();
    freeAt = Math.max(freeAt, now) + (long) (datagram.remaining() * nanosPerByte);
    if (freeAt - now > burstNanos) {
      LockSupport.parkNanos(freeAt - now - burstNanos / 2);
    }
    try {
      channel.send(datagram, portOffset == 0 ? target.address() : target.plus(portOffset));
      sent++;
    } catch (SocketException e) {
      if (dropped++ == 0) {
        warnings.accept(
            cannotSend(portOffset, e) + "; going on, and counting such datagrams as dropped");
      }
    }
  }

  private String cannotSend(int portOffset, IOException cause) {
    InetSocketAddress to = target.plus(portOffset);
    return "cannot send to " + to.getHostString() + ":" + to.getPort() + ": " + cause.getMessage();
  }

  @Override
  public String counters() {
    return ", dropped " + dropped;
  }

  @Override
  public boolean sentNothing() {
    return sent == 0 && dropped > 0;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
