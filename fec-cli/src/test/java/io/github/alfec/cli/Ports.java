package io.github.alfec.cli;

import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Finds ports on loopback. */
public final class Ports {
  private static final AtomicInteger NEXT =
      new AtomicInteger(20_000 + (int) (ProcessHandle.current().pid() % 1000) * 10);

  private Ports() {}

  /** Returns an even port that is free, as are the five after it. */
  public static int free() {
    return IntStream.generate(() -> NEXT.getAndAdd(6))
        .limit(300)
        .filter(port -> IntStream.range(port, port + 6).allMatch(Ports::isFree))
        .findFirst()
        .orElseThrow();
  }

  private static boolean isFree(int port) {
    try (DatagramSocket socket = new DatagramSocket(port, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (SocketException taken) {
      return false;
    }
  }
}
