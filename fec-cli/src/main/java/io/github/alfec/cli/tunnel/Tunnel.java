package io.github.alfec.cli.tunnel;

import io.github.alfec.netty.FecReceiveHandler;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.Sender;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One running end of a tunnel, on a thread of its own. */
public final class Tunnel implements AutoCloseable {
  /** How often loss is reported, and the redundancy chosen anew. */
  private static final long TICK_MILLIS = 250;

  private final EventLoopGroup group =
      new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
  private final EventLoop loop = group.next();
  private final Sockets sockets;
  private final End end;

  /**
   * The totals of one end.
   *
   * @param clients those with state now
   * @param sent their datagrams that went into the tunnel
   * @param packets the same, and the reports that went alone
   * @param datagrams what left for the other end, repair included
   * @param loss the highest that another end last reported, or NaN
   * @param received packets that came out of the tunnel as themselves
   * @param recovered those that were repaired
   * @param lost those that were not
   * @param dropped datagrams that were foreign, or that this end could not carry
   */
  public record Counters(
      int clients,
      long sent,
      long packets,
      long datagrams,
      double loss,
      long received,
      long recovered,
      long lost,
      long dropped) {}

  /** Opens the sockets, and starts. */
  public Tunnel(TunnelSettings settings, Consumer<String> warnings) throws IOException {
    sockets = new Sockets(loop, warnings);
    Future<End> opened =
        loop.<End>submit(
                () ->
                    settings.server()
                        ? new ServerEnd(settings, sockets)
                        : new ClientEnd(settings, sockets))
            .awaitUninterruptibly();
    if (!opened.isSuccess()) {
      stopLoop();
      throw new IOException(opened.cause().getMessage(), opened.cause());
    }
    end = opened.getNow();
    var unused =
        loop.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Returns where it listens. */
  public InetSocketAddress address() {
    return (InetSocketAddress) end.listener().localAddress();
  }

  /** Reads the totals. */
  public Counters counters() {
    return loop.submit(this::count).syncUninterruptibly().getNow();
  }

  @Override
  public void close() {
    loop.submit(() -> end.carrier().close()).awaitUninterruptibly();
    stopLoop();
  }

  static String tooMany(TunnelSettings settings) {
    return "more than "
        + settings.maxClients()
        + " clients at once; new ones are refused (--max-clients)";
  }

  private void stopLoop() {
    group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private void tick() {
    long now = System.nanoTime();
    end.expire(now);
    end.carrier().tick(now);
  }

  private Counters count() {
    Carrier carrier = end.carrier();
    FecReceiveHandler in = carrier.receiver;
    return new Counters(
        end.clients(),
        carrier.sent,
        carrier.sender.count(Sender.Counter.PACKETS),
        carrier.sender.count(Sender.Counter.DATAGRAMS),
        carrier.reportedLoss(),
        in.count(Receiver.Counter.RECEIVED),
        in.count(Receiver.Counter.RECOVERED),
        in.count(Receiver.Counter.LOST),
        sockets.dropped()
            + in.count(Receiver.Counter.MALFORMED)
            + in.count(Receiver.Counter.REFUSED));
  }
}
