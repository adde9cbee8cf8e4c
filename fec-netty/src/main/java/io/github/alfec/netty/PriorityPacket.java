package io.github.alfec.netty;

import io.github.alfec.stream.Sender;
import io.netty.buffer.ByteBuf;
import io.netty.channel.DefaultAddressedEnvelope;
import java.net.InetSocketAddress;

/** A packet with a priority, to be written through a {@link FecSendHandler}. */
public final class PriorityPacket extends DefaultAddressedEnvelope<ByteBuf, InetSocketAddress> {
  private final int priority;

  /**
   * Wraps a packet, and takes over its reference.
   *
   * @param content the packet
   * @param recipient where it goes; on a connected channel, the channel's remote address
   * @param priority as for {@link Sender#send(java.nio.ByteBuffer, int, long)}
   */
  public PriorityPacket(ByteBuf content, InetSocketAddress recipient, int priority) {
    super(content, recipient);
    this.priority = priority;
  }

  int priority() {
    return priority;
  }
}
