package io.github.alfec.cli.tunnel;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;

/** A socket on loopback, with a thread that reads it until it is closed. */
final class Hop implements AutoCloseable {
  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());

  interface Reader {
    void accept(Hop hop, InetSocketAddress from, byte[] datagram);
  }

  Hop(Reader reader) throws IOException {
    socket.setReceiveBufferSize(4 << 20);
    Thread thread = new Thread(() -> read(reader));
    thread.setDaemon(true);
    thread.start();
  }

  InetSocketAddress address() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), socket.getLocalPort());
  }

  void send(byte[] datagram, InetSocketAddress to) {
    try {
      socket.send(new DatagramPacket(datagram, datagram.length, to));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void read(Reader reader) {
    DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
    try {
      while (true) {
        socket.receive(packet);
        reader.accept(
            this,
            (InetSocketAddress) packet.getSocketAddress(),
            Arrays.copyOf(packet.getData(), packet.getLength()));
      }
    } catch (IOException | UncheckedIOException e) {
      assertTrue(socket.isClosed(), e.toString());
    }
  }

  @Override
  public void close() {
    socket.close();
  }
}
