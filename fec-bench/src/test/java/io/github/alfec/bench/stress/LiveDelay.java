package io.github.alfec.bench.stress;

import io.github.alfec.cli.Ports;
import io.github.alfec.cli.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/**
 * Measures what {@code protect} and {@code repair} add to a live stream: FFmpeg at 8 Mbit/s,
 * through 5% loss, into another FFmpeg, all on loopback. Run it from fec-bench; the argument is the
 * seconds.
 */
public final class LiveDelay {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private LiveDelay() {}

  /** Takes a datagram on its way, and tells whether it goes on. */
  private interface Tap {
    boolean passes(ByteBuffer datagram);
  }

  public static void main(String[] args) throws Exception {
    int seconds = Integer.parseInt(args[0]);
    int[] ports = IntStream.generate(Ports::free).limit(6).toArray();
    Map<ByteBuffer, Long> sentAt = new ConcurrentHashMap<>();
    List<Long> delays = new CopyOnWriteArrayList<>();
    List<Long> arrivals = new CopyOnWriteArrayList<>();
    Random random = new Random(1);
    Path folder = Files.createTempDirectory("alfec");
    String url = "udp://127.0.0.1:";
    try (Program protect =
            Program.fec(
                folder,
                "protect --code rs:k=20,n=24 --in " + url + ports[1] + " --out " + url + ports[2]);
        Program repair =
            Program.fec(folder, "repair --in " + url + ports[3] + " --out " + url + ports[4]);
        Program player =
            Program.start(
                folder,
                "ffmpeg -nostdin -v fatal -stats -i "
                    + url
                    + ports[5]
                    + "?timeout=5000000 -f null -")) {
      protect.await("listening");
      repair.await("listening");
      tap(
          ports[0],
          ports[1],
          seconds,
          datagram -> sentAt.merge(datagram, System.nanoTime(), Math::max) != null);
      tap(ports[2], ports[3], seconds, datagram -> random.nextInt(20) > 0);
      tap(
          ports[4],
          ports[5],
          seconds,
          datagram ->
              delays.add(System.nanoTime() - sentAt.get(datagram))
                  && arrivals.add(System.nanoTime()));
      try (Program source =
          Program.start(
              folder,
              "ffmpeg -nostdin -v error -re -f lavfi -i"
                  + " testsrc2=size=640x360:rate=25,noise=alls=30:allf=t -t "
                  + seconds
                  + " -c:v mpeg2video -b:v 8M -minrate 8M -maxrate 8M -bufsize 1M -f mpegts "
                  + url
                  + ports[0]
                  + "?pkt_size=1316")) {
        source.succeed();
      }
      List<Long> live = List.copyOf(arrivals);
      String played = player.succeed();
      long[] sorted = delays.stream().mapToLong(delay -> delay).sorted().toArray();
      int silence =
          IntStream.range(1, live.size())
              .boxed()
              .max(Comparator.comparingLong(i -> live.get(i) - live.get(i - 1)))
              .orElseThrow();
      System.out.printf(
          "%.1f Mbit/s; added delay: median %.1f ms, 99%% %.1f ms; longest silence %.0f ms, after"
              + " %.1f s; played %s%n%s%n",
          sentAt.keySet().stream().mapToLong(ByteBuffer::remaining).sum() * 8e-6 / seconds,
          sorted[sorted.length / 2] / 1e6,
          sorted[sorted.length * 99 / 100] / 1e6,
          (live.get(silence) - live.get(silence - 1)) / 1e6,
          (live.get(silence - 1) - live.get(0)) / 1e9,
          played.substring(played.lastIndexOf("frame=")).split(" fps", -1)[0],
          repair.stop().lines().reduce((earlier, later) -> later).orElseThrow());
    }
  }

  /** Forwards a port to another, until a little after the stream has ended. */
  private static void tap(int from, int to, int seconds, Tap tap) throws IOException {
    DatagramSocket socket = new DatagramSocket(from, LOOPBACK);
    socket.setReceiveBufferSize(4 << 20);
    socket.setSoTimeout(1000 * seconds);
    Thread thread =
        new Thread(
            () -> {
              try (socket) {
                for (byte[] bytes = new byte[2048]; ; ) {
                  DatagramPacket packet = new DatagramPacket(bytes, bytes.length);
                  socket.receive(packet);
                  if (tap.passes(ByteBuffer.wrap(Arrays.copyOf(bytes, packet.getLength())))) {
                    socket.send(new DatagramPacket(bytes, packet.getLength(), LOOPBACK, to));
                  }
                }
              } catch (SocketTimeoutException ended) {
                System.err.println("port " + from + " fell silent");
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
