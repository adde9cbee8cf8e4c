package io.github.alfec.netty;

import io.github.alfec.Code;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.LossReport;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.SenderOptions;
import io.github.alfec.stream.scenario.Endpoints;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * The handlers on embedded channels, whose clocks follow a scenario's. Addresses are only labels.
 */
final class EmbeddedEndpoints implements Endpoints {
  private static final InetSocketAddress TARGET = address(0, 5000);

  /** Telemetry through an outage is silent for longer than the default. */
  private static final PeerLimits LIMITS = new PeerLimits(1024, Duration.ofHours(1));

  private final Framing framing;
  private final LongSupplier clock;
  private final Consumer<byte[]> inbox;
  private final FecReceiveHandler handler;
  private final Map<Integer, EmbeddedChannel> ports = new HashMap<>();
  private final List<Timed> timed = new ArrayList<>();
  private final Timed receiving;

  /** Whether each port's datagrams leave from a socket of their own, as FFmpeg's do. */
  private final boolean socketForEachPort;

  private final class Timed {
    final EmbeddedChannel channel = new EmbeddedChannel();
    final Runnable drain;
    long time = clock.getAsLong();
    long due = Long.MAX_VALUE;

    Timed(ChannelHandler own, Consumer<EmbeddedChannel> drain) {
      this.drain = () -> drain.accept(channel);
      channel.freezeTime();
      channel.pipeline().addLast(own);
      timed.add(this);
    }

    void run(Runnable action) {
      channel.advanceTimeBy(clock.getAsLong() - time, TimeUnit.NANOSECONDS);
      time = clock.getAsLong();
      action.run();
      channel.runScheduledPendingTasks();
      long next = nextTask();
      due = next < 0 ? Long.MAX_VALUE : time + next;
      channel.checkException();
      drain.run();
    }

    /** Netty gives the deadline on the channel's own clock, which only a marker task can read. */
    private long nextTask() {
      long deadline = channel.runScheduledPendingTasks();
      if (deadline < 0) {
        return -1;
      }
      var marker = channel.eventLoop().schedule(() -> {}, 1, TimeUnit.NANOSECONDS);
      long now = channel.runScheduledPendingTasks() - 1;
      marker.cancel(false);
      return deadline - now;
    }
  }

  EmbeddedEndpoints(
      Framing framing,
      ReceiverOptions options,
      LongSupplier clock,
      Consumer<byte[]> inbox,
      boolean socketForEachPort) {
    this.framing = framing;
    this.clock = clock;
    this.inbox = inbox;
    this.socketForEachPort = socketForEachPort;
    handler = new FecReceiveHandler(framing, options, LIMITS, false, clock);
    receiving = new Timed(handler, this::deliver);
    for (int offset : framing.portOffsets()) {
      ports.put(
          offset,
          offset == 0 ? receiving.channel : new EmbeddedChannel(handler.repairPort(offset)));
    }
  }

  private static InetSocketAddress address(int host, int port) {
    return new InetSocketAddress("127.0.0." + (1 + host), port);
  }

  private static byte[] take(DatagramPacket datagram) {
    byte[] bytes = ByteBufUtil.getBytes(datagram.content());
    datagram.release();
    return bytes;
  }

  private void deliver(EmbeddedChannel channel) {
    for (DatagramPacket packet = channel.readInbound();
        packet != null;
        packet = channel.readInbound()) {
      inbox.accept(take(packet));
    }
  }

  @Override
  public Source newSender(Code code, SenderOptions options, Link link) {
    FecSendHandler sending = new FecSendHandler(framing, code, options, LIMITS, clock);
    Timed own =
        new Timed(
            sending,
            channel -> {
              for (DatagramPacket out = channel.readOutbound();
                  out != null;
                  out = channel.readOutbound()) {
                link.carry(out.recipient().getPort() - TARGET.getPort(), take(out));
              }
            });
    return new Source() {
      @Override
      public void send(byte[] packet) {
        own.run(
            () -> {
              var unused =
                  own.channel.writeAndFlush(
                      new DatagramPacket(Unpooled.wrappedBuffer(packet), TARGET));
            });
      }

      @Override
      public void closeBlock() {
        own.run(() -> sending.closeBlock(TARGET));
      }
    };
  }

  @Override
  public void receive(int host, int port, byte[] datagram) {
    // Four senders share each host.
    InetSocketAddress from = address(host / 4, 6000 + 10 * host + (socketForEachPort ? port : 0));
    receiving.run(
        () ->
            ports
                .get(port)
                .writeInbound(new DatagramPacket(Unpooled.wrappedBuffer(datagram), TARGET, from)));
  }

  @Override
  public boolean repairSharesSocket() {
    return !socketForEachPort;
  }

  @Override
  public long nanosUntilTick() {
    long due = timed.stream().mapToLong(each -> each.due).min().orElseThrow();
    return due == Long.MAX_VALUE ? due : Math.max(0, due - clock.getAsLong());
  }

  @Override
  public void tick() {
    timed.stream()
        .filter(each -> each.due <= clock.getAsLong())
        .forEach(each -> each.run(() -> {}));
  }

  @Override
  public long count(Receiver.Counter counter) {
    return handler.count(counter);
  }

  @Override
  public LossReport report() {
    Collection<LossReport> reports = handler.reports().values();
    return new LossReport(
        reports.stream().mapToDouble(LossReport::loss).average().orElseThrow(), 1);
  }

  @Override
  public void close() {
    timed.forEach(each -> each.channel.finishAndReleaseAll());
  }
}
