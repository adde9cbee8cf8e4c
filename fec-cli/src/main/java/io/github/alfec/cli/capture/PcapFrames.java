package io.github.alfec.cli.capture;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Classic pcap, in either byte order, with microseconds or nanoseconds. */
final class PcapFrames implements Frames {
  static final int MICROS = 0xa1b2c3d4;
  private static final int NANOS = 0xa1b23c4d;

  private final InputStream in;
  private final ByteOrder order;
  private final long nanosPerTick;
  private final int linkType;

  PcapFrames(InputStream in, int magic) throws IOException {
    this.in = in;
    order = magic == MICROS || magic == NANOS ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    ByteBuffer header = Frames.read(in, 24, order);
    nanosPerTick = header.getInt(0) == NANOS ? 1 : 1000;
    linkType = header.getInt(20) & 0xffff;
  }

  static boolean isMagic(int magic) {
    return IntStream.of(magic, Integer.reverseBytes(magic))
        .anyMatch(value -> value == MICROS || value == NANOS);
  }

  @Override
  public @Nullable Frame next() throws IOException {
    if (Frames.atEnd(in)) {
      return null;
    }
    ByteBuffer header = Frames.read(in, 16, order);
    long nanos =
        Integer.toUnsignedLong(header.getInt(0)) * 1_000_000_000
            + Integer.toUnsignedLong(header.getInt(4)) * nanosPerTick;
    return new Frame(nanos, linkType, Frames.read(in, header.getInt(8), ByteOrder.BIG_ENDIAN));
  }
}
