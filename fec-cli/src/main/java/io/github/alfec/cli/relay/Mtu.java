package io.github.alfec.cli.relay;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The longest IP packet that leaves in one piece.
 *
 * @param bytes its length
 * @param headers the bytes of its IP and UDP headers
 * @param link the interface that sets it, or null if Ethernet is assumed
 */
public record Mtu(int bytes, int headers, @Nullable String link) {
  /** For a capture, whose way is not known. */
  public static final Mtu ETHERNET = new Mtu(1500, 28, null);

  /** Finds the MTU towards an address. What goes to loopback is taken to go on over Ethernet. */
  public static Mtu towards(UdpAddress target) throws IOException {
    int headers = target.address().getAddress() instanceof Inet4Address ? 28 : 48;
    NetworkInterface link = target.outgoingInterface();
    int bytes = link == null ? 0 : link.getMTU();
    return link == null || bytes <= 0 || (link.isLoopback() && bytes > ETHERNET.bytes)
        ? new Mtu(ETHERNET.bytes, headers, null)
        : new Mtu(bytes, headers, link.getName());
  }

  /**
   * Returns an output that warns of the first datagram that does not fit.
   *
   * @param growth the most that a datagram is longer than the source's packets; or null if its
   *     length does not depend on theirs
   */
  public Output watch(Output target, @Nullable Integer growth, Consumer<String> warnings) {
    int room = bytes - headers;
    // A source that is itself too long for Ethernet shows that the assumption is wrong.
    int longest = link != null ? Integer.MAX_VALUE : room + (growth == null ? 0 : growth);
    return new ForwardingOutput(target) {
      private boolean warned;

      @Override
      public void write(long nanos, int portOffset, ByteBuffer datagram) throws IOException {
        int length = datagram.remaining();
        if (!warned && length > room && length <= longest) {
          warned = true;
          warnings.accept(warning(length, growth));
        }
        target.write(nanos, portOffset, datagram);
      }
    };
  }

  private String warning(int length, @Nullable Integer growth) {
    int packetSize = growth == null ? 0 : bytes - headers - growth;
    return "a datagram of "
        + length
        + " bytes does not fit "
        + (link == null ? "Ethernet's MTU" : link + "'s MTU")
        + " of "
        + bytes
        + ", so IP splits it, and it is lost with any fragment; "
        + (packetSize > 0
            ? "set the source's packet size to at most "
                + packetSize
                + " bytes (pkt_size in FFmpeg, mtu in GStreamer), or raise the MTU"
            : "set the MTU to 1500 or more");
  }
}
