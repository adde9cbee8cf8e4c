package io.github.alfec.stream.datagram;

import io.github.alfec.stream.Sender;
import io.github.alfec.stream.block.BlockFormat;
import io.github.alfec.stream.block.SourceBlock;
import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.StreamHeader;
import io.github.alfec.stream.wire.Wire;
import java.nio.ByteBuffer;

/**
 * The bytes of the {@code datagram} framing. A packet leaves before its source index is known,
 * since later packets may outrank it. So it says only its place within its priority, and coded
 * datagrams say how many packets each priority had. A block's table has the first source of each
 * priority.
 */
final class DatagramFormat implements BlockFormat {
  static final int PRIORITIES = Sender.LOWEST_PRIORITY + 1;

  /** In a source datagram: its priority, its place among that priority's packets, its symbol. */
  private static final int PRIORITY = StreamHeader.SIZE;

  private static final int PLACE = PRIORITY + 1;

  /** A symbol starts with the packet's offset in its block, and its length. */
  private static final int SYMBOL = PLACE + 2;

  private static final int LENGTH = SYMBOL + 2;
  static final int PACKET = LENGTH + 2;

  /** In a coded datagram: the id, then the descriptor of symbol size, priority counts and spec. */
  private static final int ID = StreamHeader.SIZE;

  private static final int DESCRIPTOR = ID + 2;
  private static final int LEVELS = DESCRIPTOR + 2;
  private static final int COUNTS = LEVELS + 1;

  /** The longest header of a coded datagram, but for its spec. */
  static final int MAX_CODED_HEADER = COUNTS + 2 * PRIORITIES;

  private final Wire wire = new Wire();

  @Override
  public Kind parse(int portOffset, Packet datagram, Header header) {
    int type = wire.check(datagram, 0);
    if (datagram.to < COUNTS + Wire.TRAILER) {
      return Kind.MALFORMED;
    }
    StreamHeader.parse(datagram, header);
    if (type == Wire.SOURCE && parseSource(datagram, header)) {
      return Kind.SOURCE;
    }
    return type == Wire.CODED && parseCoded(datagram, header) ? Kind.REPAIR : Kind.MALFORMED;
  }

  private static boolean parseSource(Packet datagram, Header header) {
    header.offset = datagram.getChar(SYMBOL);
    datagram.from = PACKET;
    datagram.to -= Wire.TRAILER;
    return datagram.length() == datagram.getChar(LENGTH);
  }

  private static boolean parseCoded(Packet datagram, Header header) {
    ByteBuffer in = datagram.buffer;
    Header.Block block = header.block;
    int levels = in.get(LEVELS) & 0xff;
    if (levels > PRIORITIES || !block.readSpec(datagram, COUNTS + 2 * levels)) {
      return false;
    }
    block.symbol = in.getChar(ID);
    block.symbols = 1;
    block.descriptorFrom = DESCRIPTOR;
    block.symbolSize = in.getChar(DESCRIPTOR);
    header.count = 0;
    for (int level = 0; level < levels; level++) {
      header.count += in.getChar(COUNTS + 2 * level);
    }
    header.span = header.count;
    return header.count > 0
        && header.count <= Window.SIZE
        && block.symbolSize >= Math.max(PACKET - SYMBOL, datagram.length());
  }

  @Override
  public void index(SourceBlock block, Header header) {
    ByteBuffer descriptor = block.descriptor();
    int[] firsts = block.tableToFill(PRIORITIES + 1);
    int levels = descriptor.get(LEVELS - DESCRIPTOR);
    for (int level = 0; level < PRIORITIES; level++) {
      firsts[level + 1] =
          firsts[level]
              + (level < levels ? descriptor.getChar(COUNTS - DESCRIPTOR + 2 * level) : 0);
    }
  }

  @Override
  public int sourceOf(SourceBlock block, int offset, Packet packet) {
    int[] firsts = block.table();
    int priority = priority(packet);
    return priority >= PRIORITIES
            || firsts[priority] + place(packet) >= firsts[priority + 1]
            || packet.getChar(SYMBOL) != offset
        ? MISFIT
        : firsts[priority] + place(packet);
  }

  @Override
  public int symbolHeader() {
    return PACKET - SYMBOL;
  }

  @Override
  public int symbolAt() {
    return SYMBOL;
  }

  /** The packet is laid out as if it had arrived, in case its block is decoded again. */
  @Override
  public int unpack(SourceBlock block, int source, Packet packet) {
    int offset = packet.getChar(SYMBOL);
    int end = PACKET + packet.getChar(LENGTH);
    if (offset >= block.span() || end > packet.to) {
      return MISFIT;
    }
    int priority = 0;
    while (block.table()[priority + 1] <= source) {
      priority++;
    }
    describe(packet, priority, source - block.table()[priority]);
    packet.from = PACKET;
    packet.to = end;
    return offset;
  }

  /** Makes a packet at {@link #PACKET} a source datagram, whose content is then its symbol. */
  static void composeSource(
      Packet packet, int streamId, long base, int offset, int priority, int place) {
    StreamHeader.compose(packet, Wire.SOURCE, streamId, base)
        .putChar(SYMBOL, (char) offset)
        .putChar(LENGTH, (char) packet.length());
    describe(packet, priority, place);
    packet.from = SYMBOL;
  }

  /** Writes a coded datagram up to its symbol. */
  static ByteBuffer composeCoded(
      Packet out, int streamId, long base, int id, int symbolSize, int[] counts, byte[] specField) {
    int levels = PRIORITIES;
    while (counts[levels - 1] == 0) {
      levels--;
    }
    ByteBuffer bytes =
        StreamHeader.compose(out, Wire.CODED, streamId, base)
            .buffer
            .position(ID)
            .putChar((char) id)
            .putChar((char) symbolSize)
            .put((byte) levels);
    for (int level = 0; level < levels; level++) {
      bytes.putChar((char) counts[level]);
    }
    return bytes.put(specField);
  }

  static int priority(Packet source) {
    return source.data[PRIORITY] & 0xff;
  }

  static int place(Packet source) {
    return source.getChar(PLACE);
  }

  private static void describe(Packet source, int priority, int place) {
    source.data[PRIORITY] = (byte) priority;
    source.putChar(PLACE, place);
  }
}
