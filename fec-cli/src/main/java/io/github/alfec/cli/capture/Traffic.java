package io.github.alfec.cli.capture;

import java.net.InetAddress;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;

/** What a capture holds for one port of one destination. */
final class Traffic {
  /** The likeliest media stream first. */
  static final Comparator<Traffic> BEST_FIRST =
      Comparator.comparing((Traffic traffic) -> !traffic.fits())
          .thenComparing(Traffic::isService)
          .thenComparingLong(traffic -> -traffic.bytes)
          .thenComparingInt(Traffic::port);

  private static final int MAX_SOURCES = 16;
  private static final int FIRST_USER_PORT = 1024;

  /** SSDP, WS-Discovery, mDNS and LLMNR. */
  private static final Set<Integer> DISCOVERY_PORTS = Set.of(1900, 3702, 5353, 5355);

  private final InetAddress host;
  private final int port;
  private final Set<InetAddress> sources = new LinkedHashSet<>();
  private long datagrams;
  private long bytes;
  private long fitting;
  private long ofServices;

  Traffic(InetAddress host, int port) {
    this.host = host;
    this.port = port;
  }

  void add(Captured datagram, Content wanted) {
    datagrams++;
    bytes += datagram.packet().payload().limit();
    fitting += wanted.matches(datagram.packet().payload()) ? 1 : 0;
    // A service's answers go to any port, but come from its own.
    ofServices += isServicePort(port) || isServicePort(datagram.sourcePort()) ? 1 : 0;
    if (sources.size() < MAX_SOURCES) {
      sources.add(datagram.hosts().source());
    }
  }

  InetAddress host() {
    return host;
  }

  int port() {
    return port;
  }

  Set<InetAddress> sources() {
    return sources;
  }

  void markAsRepair() {
    fitting = 0;
  }

  boolean fits() {
    return 2 * fitting > datagrams;
  }

  String describe() {
    return Hosts.text(host) + " (" + datagrams + (datagrams == 1 ? " datagram)" : " datagrams)");
  }

  private boolean isService() {
    return 2 * ofServices > datagrams;
  }

  private static boolean isServicePort(int port) {
    return (port > 0 && port < FIRST_USER_PORT) || DISCOVERY_PORTS.contains(port);
  }
}
