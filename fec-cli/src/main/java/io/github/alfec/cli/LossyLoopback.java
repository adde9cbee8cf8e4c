package io.github.alfec.cli;

import io.github.alfec.core.random.Generator;
import io.github.alfec.plan.Channel;
import io.github.alfec.stream.DatagramSink;
import io.github.alfec.stream.Receiver;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Two real sockets in lock step, so that the only losses are the channel's. */
final class LossyLoopback implements DatagramSink, Closeable {
  private final DatagramSocket from = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final DatagramSocket to = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final byte[] bytes = new byte[65_536];
  private final Channel channel;
  private final Generator random;
  private final boolean[] lost;
  private final Receiver receiver;
  private long count;
  private long dropped;

  LossyLoopback(Channel channel, int n, long seed, Receiver receiver) throws IOException {
    this.channel = channel;
    this.receiver = receiver;
    random = new Generator(seed);
    lost = new boolean[Math.min(n, 65_536)];
    to.connect(from.getLocalSocketAddress());
    to.setSoTimeout(5000);
  }

  long dropped() {
    return dropped;
  }

  @Override
  public void accept(int portOffset, ByteBuffer datagram) {
    if (count % lost.length == 0) {
      channel.draw(random, count / lost.length, lost.length, lost);
    }
    if (lost[(int) (count++ % lost.length)]) {
      dropped++;
      return;
    }
    try {
      int length = datagram.remaining();
      datagram.get(bytes, 0, length);
      from.send(new java.net.DatagramPacket(bytes, length, to.getLocalSocketAddress()));
      Arrays.fill(bytes, 0, length, (byte) 0);
      java.net.DatagramPacket arrived = new java.net.DatagramPacket(bytes, bytes.length);
      to.receive(arrived);
      receiver.receive(ByteBuffer.wrap(bytes, 0, arrived.getLength()), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    from.close();
    to.close();
  }
}
