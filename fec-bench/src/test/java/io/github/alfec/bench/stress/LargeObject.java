package io.github.alfec.bench.stress;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.alfec.Codes;
import io.github.alfec.cli.Program;
import io.github.alfec.cli.relay.UdpAddress;
import io.github.alfec.cli.relay.UdpOutput;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.object.ObjectReceiver;
import io.github.alfec.stream.object.ObjectSender;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Sends a file between two JVMs over loopback UDP, with 10% loss. Arguments: its size in MiB, and
 * the sender's heap. This JVM receives.
 */
public final class LargeObject {
  private LargeObject() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory(Path.of(""), "object").toAbsolutePath();
    Path in = folder.resolve("in");
    Path out = folder.resolve("out");
    try (OutputStream file = Files.newOutputStream(in)) {
      byte[] chunk = new byte[1 << 20];
      for (int i = 0; i < Integer.parseInt(args[0]); i++) {
        new Random(i).nextBytes(chunk);
        file.write(chunk);
      }
    }
    long start = System.nanoTime();
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        ObjectReceiver receiver =
            ObjectReceiver.to(out, Long.MAX_VALUE, ReceiverOptions.defaults());
        Program sender =
            Program.java(
                folder, args[1], Sending.class, in.toString(), "" + socket.getLocalPort())) {
      socket.setSoTimeout(60_000);
      socket.setReceiveBufferSize(4 << 20);
      java.net.DatagramPacket packet = new java.net.DatagramPacket(new byte[1500], 1500);
      ObjectReceiver.State state = ObjectReceiver.State.RECEIVING;
      while (state == ObjectReceiver.State.RECEIVING) {
        socket.receive(packet);
        state = receiver.receive(ByteBuffer.wrap(packet.getData(), 0, packet.getLength()));
      }
      assertEquals(-1, Files.mismatch(in, out), sender.output());
      System.out.printf(
          "%s: %s MiB in %.0f s, from %d datagrams, with a heap of %d MiB%n",
          state,
          args[0],
          (System.nanoTime() - start) / 1e9,
          receiver.count(Receiver.Counter.DATAGRAMS),
          Runtime.getRuntime().maxMemory() >> 20);
    } finally {
      Arrays.stream(folder.toFile().listFiles()).forEach(File::delete);
      Files.delete(folder);
    }
  }

  /** Sends at most six passes. */
  public static final class Sending {
    private Sending() {}

    public static void main(String[] args) throws IOException {
      try (FileChannel file = FileChannel.open(Path.of(args[0]));
          UdpOutput out =
              new UdpOutput(UdpAddress.parse("udp://127.0.0.1:" + args[1], List.of(0), null), 0)) {
        ObjectSender sender =
            new ObjectSender(file, Codes.of("staircase:k=1000,n=1250,n1=7"), 1280);
        Random loss = new Random(1);
        for (long i = 0; i < 6 * sender.datagramsPerPass(); i++) {
          ByteBuffer datagram = sender.next();
          if (loss.nextInt(10) > 0) {
            out.write(0, 0, datagram);
          }
        }
      }
    }
  }
}
