package io.github.alfec.bench.stress;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.alfec.cli.Ports;
import io.github.alfec.cli.Program;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Times {@code fec send} to {@code fec receive} over loopback, each with 128 MiB of heap, through a
 * relay that loses datagrams. Arguments: MiB, and then the redundancy, the loss and one outage in
 * percent, and the rate.
 */
public final class FileTransfer {
  private FileTransfer() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory(Path.of(""), "transfer").toAbsolutePath();
    try {
      System.out.println(
          run(
              folder,
              Integer.parseInt(args[0]),
              Integer.parseInt(args[1]),
              Integer.parseInt(args[2]),
              Integer.parseInt(args[3]),
              args[4]));
    } finally {
      Arrays.stream(folder.toFile().listFiles()).forEach(File::delete);
      Files.delete(folder);
    }
  }

  @SuppressWarnings("try")
  static String run(Path folder, int mebibytes, int redundancy, int loss, int outage, String rate)
      throws Exception {
    try (OutputStream file = Files.newOutputStream(folder.resolve("in"))) {
      byte[] chunk = new byte[1 << 20];
      for (int i = 0; i < mebibytes; i++) {
        new SplittableRandom(i).nextBytes(chunk);
        file.write(chunk);
      }
    }
    try (FileChannel written = FileChannel.open(folder.resolve("in"), StandardOpenOption.WRITE)) {
      written.force(true);
    }
    InetSocketAddress target =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), Ports.free());
    double datagrams = mebibytes * 8.192 * (100 + redundancy);
    try (DatagramChannel relay = DatagramChannel.open();
        Program receiver =
            fec(folder, "receive --out out --in udp://127.0.0.1:" + target.getPort())
                .await("listening")) {
      relay
          .setOption(StandardSocketOptions.SO_RCVBUF, 4 << 20)
          .bind(new InetSocketAddress(target.getAddress(), 0));
      Thread forwarding =
          new Thread(
              () ->
                  forward(
                      relay, target, loss, datagrams * 0.4, datagrams * (0.4 + outage / 100.0)));
      forwarding.start();
      long start = System.nanoTime();
      try (Program sender =
          fec(
              folder,
              "send --in in --temp . --redundancy "
                  + redundancy
                  + "% --rate "
                  + rate
                  + " --out udp://127.0.0.1:"
                  + relay.socket().getLocalPort())) {
        receiver.await("receiving");
        long first = System.nanoTime();
        String output = receiver.succeed();
        double arriving = (System.nanoTime() - first) / 1e9;
        double seconds = (System.nanoTime() - start) / 1e9;
        sender.succeed();
        assertEquals(-1, Files.mismatch(folder.resolve("in"), folder.resolve("out")));
        return output
            + String.format(
                "%.1f s from the sender's start; %.1f s from the first datagram, %.0f Mbit/s",
                seconds, arriving, mebibytes * 8.388608 / arriving);
      }
    }
  }

  private static Program fec(Path folder, String arguments) throws IOException {
    return new Program(
        folder,
        Stream.concat(
                Stream.of(
                    Program.JAVA,
                    "-Xmx128m",
                    "--add-modules=jdk.incubator.vector",
                    "-jar",
                    Program.JAR.toString()),
                Stream.of(arguments.split(" ", -1)))
            .toList());
  }

  private static void forward(
      DatagramChannel relay, InetSocketAddress target, int loss, double from, double to) {
    SplittableRandom random = new SplittableRandom(1);
    ByteBuffer buffer = ByteBuffer.allocateDirect(2000);
    try {
      for (long i = 0; ; i++) {
        relay.receive(buffer.clear());
        if (random.nextInt(100) >= loss && (i < from || i >= to)) {
          relay.send(buffer.flip(), target);
        }
      }
    } catch (IOException closed) {
      // The transfer is over.
    }
  }
}
