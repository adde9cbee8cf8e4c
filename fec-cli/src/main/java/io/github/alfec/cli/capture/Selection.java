package io.github.alfec.cli.capture;

import java.net.InetAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/**
 * Which stream of a capture is wanted. What is null is left to be chosen.
 *
 * @param content what it should hold
 * @param port its media port
 * @param host where it goes
 * @param source where it comes from
 */
public record Selection(
    Content content,
    @Nullable Integer port,
    @Nullable InetAddress host,
    @Nullable InetAddress source) {
  private static final String BYTE = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";

  /** Takes the hosts from text of the form {@code ADDRESS} or {@code SOURCE@ADDRESS}. */
  public static Selection of(Content content, @Nullable Integer port, @Nullable String hosts) {
    if (hosts == null) {
      return new Selection(content, port, null, null);
    }
    int at = hosts.indexOf('@');
    return new Selection(
        content,
        port,
        literal(hosts.substring(at + 1)),
        at > 0 ? literal(hosts.substring(0, at)) : null);
  }

  /** No name is looked up: it need not mean here and now what it did for the capture. */
  private static InetAddress literal(String text) {
    String problem = "--host takes IP addresses, as ADDRESS or SOURCE@ADDRESS, not '" + text + "'";
    boolean ipv6 = text.contains(":");
    if (!ipv6 && !text.matches(BYTE + "(\\." + BYTE + "){3}")) {
      throw new IllegalArgumentException(problem);
    }
    try {
      return InetAddress.getByName(ipv6 && !text.startsWith("[") ? "[" + text + "]" : text);
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException(problem, e);
    }
  }

  boolean admits(Hosts hosts) {
    return source == null || source.equals(hosts.source());
  }
}
