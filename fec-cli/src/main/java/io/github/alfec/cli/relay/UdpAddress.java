package io.github.alfec.cli.relay;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.net.UnknownHostException;
import java.nio.channels.DatagramChannel;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A {@code udp://[SOURCE@]HOST:PORT} address, unicast or multicast, also spelt {@code rtp://}.
 *
 * @param address the host and the media port
 * @param source the one sender of a group, or null for any
 * @param interfaceName the interface for multicast, or null for the one that routing gives
 */
public record UdpAddress(
    InetSocketAddress address, @Nullable InetAddress source, @Nullable String interfaceName) {
  private static final String HOST = "(\\[[^\\]]+\\]|[^:/?@\\[]*)";
  private static final Pattern FORM =
      Pattern.compile("(?i)(?:udp|rtp)://(?:" + HOST + "@)?" + HOST + ":(\\d{1,5})/?");
  private static final Pattern ZONE = Pattern.compile("%([^\\]]+)(?=\\])");

  /** Tells whether text is meant as an address rather than a file. */
  public static boolean isMeant(String text) {
    return text.matches("[A-Za-z]{2,}://.*");
  }

  /** Tells whether text is an address at which a player would expect RTP. */
  public static boolean isRtp(String text) {
    return text.matches("(?i)rtp://.*");
  }

  /** Parses an address whose port leaves room for a framing's offsets. */
  public static UdpAddress parse(String text, List<Integer> offsets, @Nullable String interfaceName)
      throws IOException {
    Matcher matcher = FORM.matcher(text);
    int port = matcher.matches() ? Integer.parseInt(matcher.group(3)) : 0;
    int most = 0xffff - Collections.max(offsets);
    if (port < 1 || port > most) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is not udp://HOST:PORT or udp://SOURCE@GROUP:PORT with a port from 1 to "
              + most
              + (text.matches("[^\\[]*//.*:.*:.*")
                  ? "; put an IPv6 address in brackets, as udp://[::1]:5000"
                  : "")
              + (text.contains("?") ? "; an address takes no options after '?'" : ""));
    }
    Matcher zone = ZONE.matcher(matcher.group(2));
    String link = zone.find() ? zone.group(1) : interfaceName;
    InetAddress host =
        matcher.group(2).isEmpty()
            ? new InetSocketAddress(port).getAddress()
            : resolve(matcher.group(2), link);
    String sender = matcher.group(1);
    InetAddress source = sender == null || sender.isEmpty() ? null : resolve(sender, link);
    if (source != null
        && (!host.isMulticastAddress()
            || source.isMulticastAddress()
            || source.isAnyLocalAddress()
            || source.getAddress().length != host.getAddress().length)) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' needs a sender's address before the @, and after it a multicast group of the"
              + " same IP version");
    }
    return new UdpAddress(new InetSocketAddress(host, port), source, link);
  }

  /** An IPv6 address that holds on one link only cannot be bound or reached without its link. */
  private static InetAddress resolve(String name, @Nullable String link) throws IOException {
    InetAddress host;
    try {
      host = InetAddress.getByName(ZONE.matcher(name).replaceFirst(""));
    } catch (UnknownHostException e) {
      throw new IOException("unknown host " + name, e);
    }
    if (!(host instanceof Inet6Address)
        || !(host.isLinkLocalAddress() || host.isMCLinkLocal() || host.isMCNodeLocal())) {
      return host;
    }
    if (link == null) {
      throw new IOException(name + " is local to one link; give --interface");
    }
    return Inet6Address.getByAddress(null, host.getAddress(), named(link).getIndex());
  }

  private static NetworkInterface named(String name) throws IOException {
    NetworkInterface found = NetworkInterface.getByName(name);
    if (found == null && name.matches("\\d{1,9}")) {
      found = NetworkInterface.getByIndex(Integer.parseInt(name));
    }
    if (found == null) {
      throw new IOException("there is no interface " + name + " with an IP address");
    }
    return found;
  }

  boolean isMulticast() {
    return address.getAddress().isMulticastAddress();
  }

  InetSocketAddress plus(int offset) {
    return new InetSocketAddress(address.getAddress(), address.getPort() + offset);
  }

  DatagramChannel openChannel() throws IOException {
    return DatagramChannel.open(
        address.getAddress() instanceof Inet4Address
            ? StandardProtocolFamily.INET
            : StandardProtocolFamily.INET6);
  }

  NetworkInterface multicastInterface() throws IOException {
    NetworkInterface found = outgoingInterface();
    if (found == null) {
      throw new IOException(
          "no route to the group " + address.getHostString() + "; give --interface");
    }
    return found;
  }

  /** Returns the interface that leads here, if any. A group without a route takes its source's. */
  @Nullable NetworkInterface outgoingInterface() throws IOException {
    if (interfaceName != null && isMulticast()) {
      return named(interfaceName);
    }
    NetworkInterface ofSource = source == null ? null : NetworkInterface.getByInetAddress(source);
    NetworkInterface found = ofSource != null ? ofSource : route(address.getAddress());
    return (found == null && source != null) ? route(source) : found;
  }

  private @Nullable NetworkInterface route(InetAddress host) throws IOException {
    // Connecting sends nothing; it only asks for the route.
    try (DatagramChannel probe = openChannel()) {
      probe.connect(new InetSocketAddress(host, address.getPort()));
      InetAddress local = probe.socket().getLocalAddress();
      return NetworkInterface.getByInetAddress(
          local.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : local);
    } catch (SocketException noRoute) {
      return null;
    }
  }
}
