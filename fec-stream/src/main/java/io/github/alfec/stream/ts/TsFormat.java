package io.github.alfec.stream.ts;

import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.block.BlockFormat;
import io.github.alfec.stream.block.SourceBlock;
import io.github.alfec.stream.receive.SourceFlow;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.StreamHeader;
import io.github.alfec.stream.wire.Wire;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The bytes of the {@code ts} framing. A symbol is a packet whose sync byte is replaced by its
 * position in a page of the block. The descriptor counts each rank's packets in each page, which
 * gives the page of every source. A block's table has those pages.
 */
final class TsFormat implements BlockFormat {
  static final int PACKET = 188;
  static final byte SYNC = 0x47;

  /**
   * The classifier's three ranks, with the first split: video that is there for its clock is last.
   */
  static final int RANKS = 4;

  static final int PAGE = 255;
  static final int MAX_SPAN = 60 * PAGE;

  /** The datagram's index in its block, then the descriptor. */
  private static final int INDEX = StreamHeader.SIZE;

  private static final int SPAN = INDEX + 2;
  private static final int DATAGRAMS = SPAN + 2;
  private static final int NULL_PATTERN = DATAGRAMS + 2;
  private static final int COUNTS = NULL_PATTERN + 4;

  private final Wire wire = new Wire();

  static int pages(int span) {
    return (span + PAGE - 1) / PAGE;
  }

  @Override
  public Kind parse(int portOffset, Packet datagram, Header header) {
    ByteBuffer in = datagram.buffer;
    Header.Block block = header.block;
    if (wire.check(datagram, 0) != Wire.TS) {
      return Kind.MALFORMED;
    }
    StreamHeader.parse(datagram, header);
    header.span = in.getChar(SPAN);
    int cells = RANKS * pages(header.span);
    if (header.span < 1 || header.span > MAX_SPAN || !block.readSpec(datagram, COUNTS + cells)) {
      return Kind.MALFORMED;
    }
    block.descriptorFrom = SPAN;
    block.symbolSize = PACKET;
    block.symbol = in.getChar(INDEX);
    block.step = in.getChar(DATAGRAMS);
    block.symbols = datagram.length() / PACKET;
    header.count = 0;
    for (int cell = 0; cell < cells; cell++) {
      header.count += in.get(COUNTS + cell) & 0xff;
    }
    return header.count <= header.span
            && block.symbol < block.step
            && datagram.length() % PACKET == 0
        ? Kind.REPAIR
        : Kind.MALFORMED;
  }

  @Override
  public void index(SourceBlock block, Header header) {
    int[] pageOf = block.tableToFill(block.count());
    int pages = pages(block.span());
    for (int cell = 0, source = 0; cell < RANKS * pages; cell++) {
      int end = source + count(block, cell);
      Arrays.fill(pageOf, source, end, cell % pages);
      source = end;
    }
  }

  @Override
  public int sourceOf(SourceBlock block, int offset, Packet packet) {
    return NOT_A_MEMBER;
  }

  @Override
  public int symbolHeader() {
    return 0;
  }

  @Override
  public int unpack(SourceBlock block, int source, Packet packet) {
    int position = packet.data[0] & 0xff;
    int offset = block.table()[source] * PAGE + position;
    packet.data[0] = SYNC;
    return position >= PAGE || offset >= block.span() ? MISFIT : offset;
  }

  @Override
  public boolean bundlesSources() {
    return true;
  }

  /**
   * Puts each page's null packets into its gaps. Where packets are lost too, nothing tells which
   * gap is which, so the first ones are given up, and become null packets when they are reported.
   */
  @Override
  public void complete(SourceBlock block, SourceFlow flow) {
    int pages = pages(block.span());
    int pattern = block.descriptor().getInt(NULL_PATTERN - SPAN);
    for (int page = 0, index = 0; page < pages; page++) {
      int end = Math.min(block.span(), (page + 1) * PAGE);
      int nulls = end - page * PAGE;
      for (int rank = 0; rank < RANKS; rank++) {
        nulls -= count(block, rank * pages + page);
      }
      index += Math.max(0, nulls);
      for (int offset = end - 1, filled = 0; offset >= page * PAGE; offset--) {
        long sequence = block.base() + offset;
        if (filled < nulls && flow.window.isMissing(sequence)) {
          Packet packet = flow.resources.packets.take(PACKET);
          NullPattern.write(pattern, index - ++filled, packet.data);
          packet.from = 0;
          packet.to = PACKET;
          flow.recover(sequence, packet, Receiver.Counter.RECEIVED);
        } else {
          // The gaps that remain were chosen by guess, so a later symbol must not fill them.
          flow.window.giveUp(sequence);
        }
      }
    }
  }

  /** Makes a packet at an offset in its block a source symbol. */
  static void pack(Packet packet, int offset) {
    packet.data[0] = (byte) (offset % PAGE);
  }

  /** Returns the length of a datagram without its spec and symbols. */
  static int overhead(int span) {
    return COUNTS + RANKS * pages(span) + Wire.TRAILER;
  }

  /** Writes a datagram up to its symbols. {@code counts} has the sources of each rank and page. */
  static ByteBuffer compose(
      Packet out, Header header, int nullPattern, int[] counts, byte[] specField) {
    ByteBuffer bytes =
        StreamHeader.compose(out, Wire.TS, header.streamId, header.base)
            .buffer
            .position(INDEX)
            .putChar((char) header.block.symbol)
            .putChar((char) header.span)
            .putChar((char) header.block.step)
            .putInt(nullPattern);
    for (int cell = 0; cell < RANKS * pages(header.span); cell++) {
      bytes.put((byte) counts[cell]);
    }
    return bytes.put(specField);
  }

  private static int count(SourceBlock block, int cell) {
    return block.descriptor().get(COUNTS - SPAN + cell) & 0xff;
  }
}
