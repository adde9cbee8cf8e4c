package io.github.alfec.cli;

import io.github.alfec.cli.relay.UdpAddress;
import io.github.alfec.cli.report.Table;
import io.github.alfec.cli.tunnel.Tunnel;
import io.github.alfec.cli.tunnel.TunnelSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "tunnel",
    description = "Carries any UDP both ways, with repair. Run one at each end.")
final class TunnelCommand extends Subcommand {
  private static final double MAX_REDUNDANCY = 8;

  @Option(
      names = "--server",
      description = "Be the far end, which hands datagrams to the destination.")
  private boolean server;

  @Option(
      names = "--listen",
      required = true,
      paramLabel = "udp://HOST:PORT",
      description = "Where clients send; with --server, where the other ends do.")
  private String listen = "";

  @Option(
      names = "--to",
      required = true,
      paramLabel = "udp://HOST:PORT",
      description = "The server; with --server, its one destination.")
  private String to = "";

  @Option(
      names = "--redundancy",
      paramLabel = "SHARE|auto",
      description =
          "Repair for what this end sends, as 20%%. Default: auto, which follows the loss.")
  private String redundancy = "auto";

  @Option(
      names = "--max-delay",
      paramLabel = "TIME",
      description =
          "The longest that a lost datagram waits for its repair. Default: ${DEFAULT-VALUE}.")
  private String maxDelay = "20ms";

  @Option(names = "--max-clients", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int maxClients = 1024;

  @Option(
      names = "--idle-exit",
      paramLabel = "TIME",
      description = "Stop this long after the last datagram; by default run until Ctrl-C.")
  private @Nullable String idleExit;

  @Override
  @SuppressWarnings("try")
  public Integer call() throws IOException, InterruptedException {
    TunnelSettings settings = settings();
    long idle =
        idleExit == null ? Long.MAX_VALUE : Units.nanos("--idle-exit", idleExit, Units.SECOND);
    CountDownLatch stopped = new CountDownLatch(1);
    try (CleanStop stop = new CleanStop()) {
      try (Tunnel tunnel = new Tunnel(settings, this::warn);
          BackgroundWarmUp warmUp =
              new BackgroundWarmUp(() -> note("listening on " + listen + "; Ctrl-C stops"))) {
        stop.onSignal(stopped::countDown);
        watch(tunnel, stopped, idle);
      }
      stop.succeeded();
      return 0;
    }
  }

  private void watch(Tunnel tunnel, CountDownLatch stopped, long idle) throws InterruptedException {
    Tunnel.Counters none = new Tunnel.Counters(0, 0, 0, 0, Double.NaN, 0, 0, 0, 0);
    Tunnel.Counters before = none;
    long activeAt = System.nanoTime();
    while (!stopped.await(1, TimeUnit.SECONDS)) {
      Tunnel.Counters now = tunnel.counters();
      if (!now.equals(before)) {
        note(line(now, before));
      }
      if (traffic(now) == 0 || traffic(now) > traffic(before)) {
        activeAt = System.nanoTime();
      } else if (System.nanoTime() - activeAt >= idle) {
        break;
      }
      before = now;
    }
    note("in all: " + line(tunnel.counters(), none));
  }

  private static long traffic(Tunnel.Counters counters) {
    return counters.sent() + counters.received() + counters.recovered();
  }

  private static String line(Tunnel.Counters now, Tunnel.Counters before) {
    long packets = now.packets() - before.packets();
    double share =
        packets == 0 ? Double.NaN : (double) (now.datagrams() - before.datagrams()) / packets - 1;
    return String.format(
        Locale.ROOT,
        "clients %d; sent %d, loss %s, redundancy %s; received %d, recovered %d, lost %d; dropped"
            + " %d",
        now.clients(),
        now.sent(),
        Table.percent(now.loss(), 1),
        Table.percent(share, 0),
        now.received(),
        now.recovered(),
        now.lost(),
        now.dropped());
  }

  private TunnelSettings settings() throws IOException {
    InetSocketAddress local = address("--listen", listen);
    InetSocketAddress remote = address("--to", to);
    if (remote.getAddress().isAnyLocalAddress()) {
      throw new IllegalArgumentException("--to " + to + " needs a host, such as 127.0.0.1");
    }
    if (local.getPort() == remote.getPort()
        && (local.equals(remote)
            || (local.getAddress().isAnyLocalAddress() && isOwn(remote.getAddress())))) {
      throw new IllegalArgumentException(
          "--to " + to + " is where --listen listens, which would be a loop");
    }
    OptionalDouble share =
        redundancy.strip().equalsIgnoreCase("auto")
            ? OptionalDouble.empty()
            : OptionalDouble.of(Redundancy.parse(redundancy));
    if (share.orElse(0) > MAX_REDUNDANCY) {
      throw new IllegalArgumentException(
          "--redundancy " + redundancy + " must be auto, or at most 800%");
    }
    Duration delay = Units.duration("--max-delay", maxDelay);
    if (delay.toNanos() > Units.SECOND) {
      throw new IllegalArgumentException("--max-delay " + maxDelay + " must be at most 1s");
    }
    if (maxClients < 1 || maxClients > 60_000) {
      throw new IllegalArgumentException(
          "--max-clients " + maxClients + " must be from 1 to 60000");
    }
    return new TunnelSettings(server, local, remote, share, delay, maxClients);
  }

  private static boolean isOwn(InetAddress host) throws IOException {
    return host.isLoopbackAddress() || java.net.NetworkInterface.getByInetAddress(host) != null;
  }

  private static InetSocketAddress address(String option, String text) throws IOException {
    if (!UdpAddress.isMeant(text)) {
      throw new IllegalArgumentException(
          option
              + " takes an address; write udp://"
              + (text.contains(":")
                  ? text
                  : text.matches("\\d+") ? "127.0.0.1:" + text : text + ":PORT"));
    }
    InetSocketAddress address = UdpAddress.parse(text, List.of(0), null).address();
    if (address.getAddress().isMulticastAddress()) {
      throw new IllegalArgumentException(
          option + " " + text + " is a multicast group; use fec protect and fec repair for those");
    }
    return address;
  }
}
