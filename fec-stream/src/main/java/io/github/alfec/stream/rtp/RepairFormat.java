package io.github.alfec.stream.rtp;

import io.github.alfec.stream.block.BlockFormat;
import io.github.alfec.stream.block.SourceBlock;
import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;
import io.github.alfec.stream.wire.Wire;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The bytes of the {@code rtp} framing. Media comes without a checksum and may be damaged, so a
 * decoded packet must match the one in its symbol. A block's table has the offset of each source.
 */
final class RepairFormat implements BlockFormat {
  /** A symbol starts with the packet's length and CRC32C. */
  static final int SYMBOL_HEADER = 6;

  private static final int PAYLOAD_TYPE = 110;

  /** After the repair packet's own RTP header, and our version and type. */
  private static final int ID = Rtp.HEADER + 2;

  /** The descriptor: the media's SSRC, five 16-bit fields, perhaps a mask, and the spec. */
  private static final int SSRC = ID + 2;

  private static final int BASE = SSRC + 4;
  private static final int SPAN = BASE + 2;
  private static final int COUNT = SPAN + 2;
  private static final int SKIPPED = COUNT + 2;
  private static final int SYMBOL_SIZE = SKIPPED + 2;
  private static final int MASK = SYMBOL_SIZE + 2;

  private final Wire wire = new Wire();

  @Override
  public int headroom() {
    return SYMBOL_HEADER;
  }

  @Override
  public Kind parse(int portOffset, Packet datagram, Header header) {
    if (portOffset == 0) {
      return Rtp.parse(datagram, header);
    }
    header.portOffset = portOffset;
    return parseRepair(datagram, header) ? Kind.REPAIR : Kind.MALFORMED;
  }

  @Override
  public void restore(Packet datagram) {
    datagram.from = headroom();
    datagram.to += Wire.TRAILER;
  }

  private boolean parseRepair(Packet datagram, Header header) {
    ByteBuffer in = datagram.buffer;
    int at = datagram.from;
    if (wire.check(datagram, at + Rtp.HEADER) != Wire.RTP_REPAIR) {
      return false;
    }
    Header.Block block = header.block;
    header.repairFlow = Rtp.ssrc(datagram);
    header.streamId = in.getInt(at + SSRC);
    header.base = in.getChar(at + BASE);
    header.span = in.getChar(at + SPAN);
    header.count = in.getChar(at + COUNT);
    header.skipped = in.getChar(at + SKIPPED);
    block.symbol = in.getChar(at + ID);
    block.symbols = 1;
    block.symbolSize = in.getChar(at + SYMBOL_SIZE);
    block.descriptorFrom = at + SSRC;
    return header.count >= 1
        && header.count <= header.span
        && header.span <= Window.SIZE
        && header.skipped < Window.SIZE
        && block.readSpec(datagram, at + MASK + maskBytes(header))
        && block.symbolSize >= Math.max(SYMBOL_HEADER + Rtp.HEADER, datagram.length())
        && (header.count == header.span || parseMask(datagram.data, at + MASK, header));
  }

  private static boolean parseMask(byte[] data, int mask, Header header) {
    int[] members = header.membersToFill();
    int found = 0;
    for (int offset = 0; offset < header.span; offset++) {
      if ((data[mask + offset / 8] & (0x80 >> (offset % 8))) != 0) {
        if (found == header.count) {
          return false;
        }
        members[found++] = offset;
      }
    }
    return found == header.count;
  }

  @Override
  public void index(SourceBlock block, Header header) {
    if (header.count < header.span) {
      System.arraycopy(header.members(), 0, block.tableToFill(header.count), 0, header.count);
    }
  }

  @Override
  public int sourceOf(SourceBlock block, int offset, Packet packet) {
    return block.count() == block.span()
        ? offset
        : Math.max(NOT_A_MEMBER, Arrays.binarySearch(block.table(), 0, block.count(), offset));
  }

  @Override
  public int symbolHeader() {
    return SYMBOL_HEADER;
  }

  @Override
  public void writeSymbolHeader(Packet packet) {
    packet
        .putChar(packet.from - SYMBOL_HEADER, (char) packet.length())
        .putInt(packet.from - Integer.BYTES, wire.checksum(packet.data, packet.from, packet.to));
  }

  @Override
  public int unpack(SourceBlock block, int source, Packet packet) {
    int offset = block.count() == block.span() ? source : block.table()[source];
    int end = SYMBOL_HEADER + packet.getChar(0);
    if (end > packet.to) {
      return DAMAGED;
    }
    packet.from = SYMBOL_HEADER;
    packet.to = end;
    return packet.getInt(2) == wire.checksum(packet.data, packet.from, end)
            && Rtp.isValid(packet)
            && Rtp.number(packet) == (char) (block.base() + offset)
            && Rtp.ssrc(packet) == block.streamId()
        ? offset
        : DAMAGED;
  }

  /** Returns the length of a repair packet without its spec and symbol. */
  static int overhead(Header header) {
    return MASK + maskBytes(header) + Wire.TRAILER;
  }

  /** Writes a repair packet up to its symbol, but for its own sequence number. */
  static ByteBuffer compose(Packet out, Header header, int timestamp, byte[] specField) {
    out.from = 0;
    Rtp.compose(out, PAYLOAD_TYPE, 0, timestamp, header.repairFlow);
    ByteBuffer bytes =
        Wire.start(out.buffer.clear().position(Rtp.HEADER), Wire.RTP_REPAIR)
            .putChar((char) header.block.symbol)
            .putInt(header.streamId)
            .putChar((char) header.base)
            .putChar((char) header.span)
            .putChar((char) header.count)
            .putChar((char) header.skipped)
            .putChar((char) header.block.symbolSize);
    Arrays.fill(out.data, MASK, MASK + maskBytes(header), (byte) 0);
    for (int i = 0; header.count < header.span && i < header.count; i++) {
      int offset = header.members()[i];
      out.data[MASK + offset / 8] |= (byte) (0x80 >> (offset % 8));
    }
    return bytes.position(MASK + maskBytes(header)).put(specField);
  }

  /** Numbers a repair packet that ends at {@code to}, and returns it with its checksum. */
  ByteBuffer seal(Packet datagram, char number) {
    Rtp.setNumber(datagram, 0, number);
    return datagram.view(0, wire.seal(datagram, Rtp.HEADER));
  }

  private static int maskBytes(Header header) {
    return header.span == header.count ? 0 : (header.span + 7) / 8;
  }
}
