package io.github.alfec.cli.capture;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** pcapng, with any number of sections and interfaces. */
final class PcapngFrames implements Frames {
  static final int SECTION = 0x0a0d0d0a;
  private static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
  private static final int INTERFACE = 1;
  private static final int OLD_PACKET = 2;
  private static final int SIMPLE_PACKET = 3;
  private static final int ENHANCED_PACKET = 6;
  private static final int TIME_RESOLUTION = 9;
  private static final int MAX_INTERFACES = 65_536;

  private record Interface(int linkType, double nanosPerTick) {}

  private final InputStream in;
  private final List<Interface> interfaces = new ArrayList<>();
  private ByteOrder order = ByteOrder.BIG_ENDIAN;
  private long nanos;

  PcapngFrames(InputStream in) {
    this.in = in;
  }

  @Override
  public @Nullable Frame next() throws IOException {
    while (!Frames.atEnd(in)) {
      in.mark(12);
      ByteBuffer head = Frames.read(in, 12, ByteOrder.BIG_ENDIAN);
      in.reset();
      if (head.getInt(0) == SECTION) {
        order = head.getInt(8) == BYTE_ORDER_MAGIC ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        interfaces.clear();
      }
      int type = head.order(order).getInt(0);
      int length = head.getInt(4);
      int least =
          switch (type) {
            case INTERFACE -> 20;
            case SIMPLE_PACKET -> 16;
            case OLD_PACKET, ENHANCED_PACKET -> 32;
            default -> 0;
          };
      if (length < Math.max(12, least) || length % 4 != 0) {
        throw new DamagedException("a block claims " + Integer.toUnsignedString(length) + " bytes");
      }
      if (least == 0) {
        skip(length);
      } else if (type == INTERFACE) {
        addInterface(Frames.read(in, length, order));
      } else {
        return frame(type, Frames.read(in, length, order));
      }
    }
    return null;
  }

  /** By reading, since a pipe cannot seek. */
  private void skip(int length) throws IOException {
    for (int left = length; left > 0; left -= MAX_RECORD) {
      Frames.read(in, Math.min(left, MAX_RECORD), order);
    }
  }

  private void addInterface(ByteBuffer block) throws DamagedException {
    double nanosPerTick = 1000;
    for (int at = 16; at + 8 < block.limit(); at += 4 + (block.getChar(at + 2) + 3) / 4 * 4) {
      if (block.getChar(at) == TIME_RESOLUTION) {
        int resolution = block.get(at + 4);
        nanosPerTick = 1e9 / Math.pow(resolution < 0 ? 2 : 10, resolution & 0x7f);
      }
    }
    if (interfaces.size() == MAX_INTERFACES) {
      throw new DamagedException("it has over " + MAX_INTERFACES + " interfaces");
    }
    interfaces.add(new Interface(block.getChar(8), nanosPerTick));
  }

  private Frame frame(int type, ByteBuffer block) throws DamagedException {
    int index = type == SIMPLE_PACKET ? 0 : type == OLD_PACKET ? block.getChar(8) : block.getInt(8);
    int start = type == SIMPLE_PACKET ? 12 : 28;
    int room = block.limit() - 4 - start;
    int length = type == SIMPLE_PACKET ? Math.min(room, block.getInt(8)) : block.getInt(20);
    if (index < 0 || index >= interfaces.size() || length < 0 || length > room) {
      throw new DamagedException("a packet block names no interface, or overruns");
    }
    Interface source = interfaces.get(index);
    if (type != SIMPLE_PACKET) {
      long ticks = ((long) block.getInt(12) << 32) | Integer.toUnsignedLong(block.getInt(16));
      long whole = (long) source.nanosPerTick();
      nanos = ticks * whole + (long) (ticks * (source.nanosPerTick() - whole));
    }
    return new Frame(nanos, source.linkType(), block.slice(start, length));
  }
}
