package io.github.alfec.bench.speed;

import io.github.alfec.Codes;
import io.github.alfec.cli.report.Table;
import io.github.alfec.cli.tunnel.Sockets;
import io.github.alfec.cli.tunnel.Tunnel;
import io.github.alfec.cli.tunnel.TunnelSettings;
import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Measures the two ends of a tunnel beside two plain Netty relays, one way on loopback. The sender
 * keeps a fixed number of datagrams under way, so the path is saturated and loses none.
 */
public final class TunnelSpeed {
  private static final int SIZE = 1200;
  private static final int UNDER_WAY = 64;
  private static final int ROUNDS = 12;

  private TunnelSpeed() {}

  /** Returns the table; each case takes twice the seconds given. */
  public static String text(double seconds, Consumer<String> notes) throws IOException {
    Codes.warmUp();
    Table table = new Table("two hops, 1200 bytes", "packets/s", "x plain (target 0.5)");
    try (DatagramSocket sink = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      sink.setReceiveBufferSize(4 << 20);
      sink.setSoTimeout(200);
      notes.accept("plain Netty relays");
      double plain = plain(sink, seconds, notes);
      table.add("plain Netty relays", Table.fixed(plain, 0), "");
      for (OptionalDouble share : List.of(OptionalDouble.empty(), OptionalDouble.of(0.2))) {
        String name = "tunnel, " + (share.isEmpty() ? "auto" : "20% redundancy");
        notes.accept(name);
        double speed = tunnel(sink, share, seconds, notes);
        table.add(name, Table.fixed(speed, 0), Suite.against(speed / plain, 0.5, 2));
      }
    }
    return table.text();
  }

  private static double plain(DatagramSocket sink, double seconds, Consumer<String> notes)
      throws IOException {
    EventLoopGroup group = new MultiThreadIoEventLoopGroup(2, NioIoHandler.newFactory());
    try {
      return pump(
          relay(group.next(), relay(group.next(), address(sink), notes), notes), sink, seconds);
    } finally {
      group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
  }

  private static InetSocketAddress relay(
      EventLoop loop, InetSocketAddress to, Consumer<String> notes) {
    return loop.submit(
            () -> {
              Sockets sockets = new Sockets(loop, notes);
              Channel out = sockets.connect(to, answer -> {});
              return (InetSocketAddress)
                  sockets
                      .bind(
                          new InetSocketAddress(to.getAddress(), 0),
                          packet -> sockets.send(out, packet.content().retain(), to))
                      .localAddress();
            })
        .syncUninterruptibly()
        .getNow();
  }

  private static double tunnel(
      DatagramSocket sink, OptionalDouble share, double seconds, Consumer<String> notes)
      throws IOException {
    InetSocketAddress any = new InetSocketAddress(sink.getLocalAddress(), 0);
    Duration delay = Duration.ofMillis(20);
    try (Tunnel server =
            new Tunnel(new TunnelSettings(true, any, address(sink), share, delay, 16), notes);
        Tunnel client =
            new Tunnel(new TunnelSettings(false, any, server.address(), share, delay, 16), notes)) {
      return pump(client.address(), sink, seconds);
    }
  }

  /** Returns the packets a second of the fastest round, as the other benchmarks do. */
  private static double pump(InetSocketAddress to, DatagramSocket sink, double seconds)
      throws IOException {
    byte[] bytes = new byte[SIZE];
    new Random(1).nextBytes(bytes);
    DatagramPacket out = new DatagramPacket(bytes, SIZE, to);
    DatagramPacket in = new DatagramPacket(new byte[2 * SIZE], 2 * SIZE);
    double best = 0;
    try (DatagramSocket source = new DatagramSocket(0, to.getAddress())) {
      for (int round = 0; round < ROUNDS; round++) {
        long start = System.nanoTime();
        long arrived = 0;
        for (int underWay = 0; true; underWay--, arrived++) {
          for (;
              underWay < UNDER_WAY && System.nanoTime() - start < 2e9 * seconds / ROUNDS;
              underWay++) {
            source.send(out);
          }
          if (underWay == 0 || !receive(sink, in, bytes)) {
            break;
          }
        }
        best = Math.max(best, arrived * 1e9 / (System.nanoTime() - start));
      }
    }
    return best;
  }

  private static boolean receive(DatagramSocket sink, DatagramPacket in, byte[] expected)
      throws IOException {
    try {
      sink.receive(in);
    } catch (SocketTimeoutException lost) {
      return false;
    }
    if (!Arrays.equals(in.getData(), 0, in.getLength(), expected, 0, SIZE)) {
      throw new IOException("a datagram arrived changed");
    }
    return true;
  }

  private static InetSocketAddress address(DatagramSocket socket) {
    return (InetSocketAddress) socket.getLocalSocketAddress();
  }
}
