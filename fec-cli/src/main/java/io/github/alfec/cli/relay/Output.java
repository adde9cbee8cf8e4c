package io.github.alfec.cli.relay;

import io.github.alfec.cli.capture.CaptureWriter;
import io.github.alfec.cli.capture.UdpPacket;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/** Where datagrams go. */
public interface Output extends Closeable {
  /** Writes a datagram for an offset from the media port. */
  void write(long nanos, int portOffset, ByteBuffer datagram) throws IOException;

  /** Writes what it has been gathering, because no more is coming for now. */
  default void idle() throws IOException {}

  /** Returns what to append to a line of counters. */
  default String counters() {
    return "";
  }

  /** Tells whether there were datagrams, and every one was dropped. */
  default boolean sentNothing() {
    return false;
  }

  /** Creates a capture. */
  static Output capture(Path file, int port) throws IOException {
    CaptureWriter writer = new CaptureWriter(Files.newOutputStream(file));
    return new Output() {
      @Override
      public void write(long nanos, int portOffset, ByteBuffer datagram) throws IOException {
        writer.write(new UdpPacket(nanos, port + portOffset, datagram));
      }

      @Override
      public void close() throws IOException {
        writer.close();
      }
    };
  }

  /** Creates a file of the bare bytes. */
  static Output raw(Path file) throws IOException {
    OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16);
    WritableByteChannel channel = Channels.newChannel(out);
    return new Output() {
      @Override
      public void write(long nanos, int portOffset, ByteBuffer datagram) throws IOException {
        channel.write(datagram);
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  /** Wraps datagrams of transport stream packets in RTP, as in RFC 2250. */
  static Output inRtp(Output target) {
    ByteBuffer packet = ByteBuffer.allocate(12 + 7 * 188);
    int ssrc = ThreadLocalRandom.current().nextInt();
    return new ForwardingOutput(target) {
      private int sequence = ThreadLocalRandom.current().nextInt();

      @Override
      public void write(long nanos, int portOffset, ByteBuffer datagram) throws IOException {
        int at90kHz = (int) (nanos / 1000 * 9 / 100);
        packet.clear().putChar((char) 0x8021).putChar((char) sequence++).putInt(at90kHz);
        target.write(nanos, portOffset, packet.putInt(ssrc).put(datagram).flip());
      }
    };
  }

  /** Gathers transport stream packets into the usual datagrams of seven. */
  static Output sevenAtATime(Output target) {
    ByteBuffer gathered = ByteBuffer.allocate(7 * 188);
    return new ForwardingOutput(target) {
      private long latest;

      @Override
      public void write(long nanos, int portOffset, ByteBuffer packet) throws IOException {
        latest = nanos;
        if (!gathered.put(packet).hasRemaining()) {
          idle();
        }
      }

      @Override
      public void idle() throws IOException {
        if (gathered.position() > 0) {
          target.write(latest, 0, gathered.flip());
          gathered.clear();
        }
      }

      @Override
      public void close() throws IOException {
        try (target) {
          idle();
        }
      }
    };
  }
}
