package io.github.alfec.stream.block;

import io.github.alfec.Code;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.ReceiverOptions.Limit;
import io.github.alfec.stream.limits.CodeCache;
import io.github.alfec.stream.receive.Repairer;
import io.github.alfec.stream.receive.SourceFlow;
import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import org.jspecify.annotations.Nullable;

/**
 * Repairs a stream block by block, with the code that each repair datagram names. A block is opened
 * only if it has a gap. It gets a decoder only when it can complete, unless its code is sparse and
 * decoders are plentiful.
 */
public final class BlockRepairer implements Repairer {
  /** A stream that has had no repair for this long keeps only its latest packets. */
  private static final long UNPROTECTED_NANOS = 10_000_000_000L;

  private static final int UNPROTECTED_HISTORY = 1024;

  private final SourceFlow flow;
  private final Window window;
  private final BlockFormat format;
  private final ReceiverOptions options;
  private final OpenBlocks blocks;
  private final BlockDecoding decoding;
  private long sentThrough = Long.MIN_VALUE;

  /** The last block that the window was told of, and the last found to have no gap. */
  private long announced = Long.MIN_VALUE;

  private long whole = Long.MIN_VALUE;

  /** Starts with no block. */
  public BlockRepairer(SourceFlow flow, BlockFormat format) {
    this.flow = flow;
    this.format = format;
    window = flow.window;
    options = flow.resources.options;
    blocks = new OpenBlocks(flow.account);
    decoding = new BlockDecoding(flow, format);
  }

  @Override
  public void repair(Header header, long base, Packet datagram) {
    SourceBlock block = blockOf(header, base, datagram);
    if (block == null) {
      flow.resources.packets.give(datagram);
      return;
    }
    decoding.take(block, header.block.symbol, header.block.symbols, datagram);
    if (block.isFlooded()) {
      flow.tally.refuse(Limit.SYMBOLS, 0);
    }
    proceed(block, !block.dense && flow.resources.decoders.isPlentiful());
  }

  @Override
  public void arrived(long sequence, Packet packet) {
    SourceBlock block = blocks.covering(sequence);
    if (block != null && block.systematic) {
      block.wanted--;
      if (block.loan != null) {
        decoding.take(block, sequence, packet);
      }
      proceed(block, false);
    }
  }

  @Override
  public void blockStartsAt(long base) {
    sentThrough = Math.max(sentThrough, base);
    window.blockEndsAt(base);
  }

  @Override
  public long sentThrough() {
    return sentThrough;
  }

  @Override
  public long dependsOn(long sequence) {
    SourceBlock block = blocks.covering(sequence);
    return block == null ? sequence : block.end() - 1;
  }

  @Override
  public void solve(long sequence) {
    SourceBlock block = blocks.covering(sequence);
    if (block != null) {
      // Even a dense code may determine a few packets of a block that cannot complete.
      if (block.loan == null && flow.resources.decoders.isPlentiful()) {
        decoding.start(block);
      }
      decoding.solve(block);
      proceed(block, false);
    }
  }

  @Override
  public void lastChance(long sequence) {
    SourceBlock block = blocks.covering(sequence);
    // Only a bundling block's end shows which of its gaps the descriptor fills.
    if (block != null && (solveFully(block) || format.bundlesSources())) {
      close(block);
    }
  }

  @Override
  public void retire() {
    while (blocks.size() > 0 && blocks.oldest().end() <= window.cursor()) {
      close(blocks.oldest());
    }
    if (flow.hasLackedRepairFor(UNPROTECTED_NANOS)) {
      window.release(window.cursor() - UNPROTECTED_HISTORY);
    }
  }

  @Override
  public boolean dropSpares() {
    return blocks.dropSpares();
  }

  @Override
  public void clear() {
    while (blocks.size() > 0) {
      decoding.stop(blocks.oldest());
      blocks.remove(blocks.oldest());
    }
  }

  /** Returns the open block that a datagram is of use to; counts the datagram if it is unusable. */
  private @Nullable SourceBlock blockOf(Header header, long base, Packet datagram) {
    CodeCache.Entry entry = codeOf(header, base, datagram);
    if (entry == null) {
      return null;
    }
    announce(header, base);
    SourceBlock block = blocks.at(base);
    if (block != null) {
      if (block.isDescribedBy(header, datagram)) {
        return block;
      }
      flow.tally.count(Receiver.Counter.MALFORMED);
      return null;
    }
    if (base == whole) {
      return null;
    }
    if (!window.hasGap(base, base + header.span)) {
      whole = base;
      window.spend(base, base + header.span);
      return null;
    }
    long decoderBytes = entry.decoderBytes(header.block.symbolSize);
    if (decoderBytes > options.limit(Limit.BYTES)) {
      flow.tally.refuse(Limit.BYTES, 4 * decoderBytes);
      return null;
    }
    return open(header, base, datagram, entry);
  }

  private CodeCache.@Nullable Entry codeOf(Header header, long base, Packet datagram) {
    Header.Block fields = header.block;
    if (fields.symbolSize > options.limit(Limit.SYMBOL_SIZE)) {
      flow.tally.refuse(Limit.SYMBOL_SIZE, fields.symbolSize);
      return null;
    }
    CodeCache.Entry entry =
        flow.resources.codes.find(
            datagram.data, fields.specFrom, datagram.from, flow.work, flow.tally);
    if (entry == null) {
      return null;
    }
    Code code = entry.code;
    int lastPlace = fields.symbols == 0 ? 0 : fields.symbol + (fields.symbols - 1) * fields.step;
    int lastId =
        fields.symbols == 0
            ? 0
            : decoding.id(lastPlace, header.count, code.sourceCount(), code.isSystematic());
    if (header.count > code.sourceCount() || lastId >= code.symbolCount()) {
      flow.tally.count(Receiver.Counter.MALFORMED);
    } else if (base + header.span <= window.head() - Window.SIZE) {
      flow.tally.count(Receiver.Counter.LATE);
    } else if (lastId >= options.limit(Limit.SYMBOLS)) {
      flow.tally.refuse(Limit.SYMBOLS, lastId + 1L);
    } else {
      return entry;
    }
    return null;
  }

  /** Tells the window of a block, and of the numbers that it skipped. */
  private void announce(Header header, long base) {
    long end = base + header.span;
    flow.expectRepaired(base, end);
    sentThrough = Math.max(sentThrough, end);
    if (base == announced) {
      return;
    }
    announced = base;
    window.blockEndsAt(base);
    window.blockEndsAt(end);
    for (long sequence = base - header.skipped; sequence < base; sequence++) {
      flow.neverSent(sequence);
    }
    if (header.count < header.span && !format.bundlesSources()) {
      for (int offset = 0, member = 0; offset < header.span; offset++) {
        if (member < header.count && header.members()[member] == offset) {
          member++;
        } else {
          flow.neverSent(base + offset);
        }
      }
    }
    flow.describedThrough(end);
  }

  private SourceBlock open(Header header, long base, Packet datagram, CodeCache.Entry entry) {
    if (blocks.size() >= options.limit(Limit.OPEN_BLOCKS)) {
      flow.tally.refuse(Limit.OPEN_BLOCKS, 0);
      solveFully(blocks.oldest());
      close(blocks.oldest());
    }
    SourceBlock block = blocks.obtain();
    block.start(header, base, datagram, entry);
    format.index(block, header);
    blocks.add(block);
    if (block.systematic && !format.bundlesSources()) {
      for (long sequence = base; sequence < block.end(); sequence++) {
        block.wanted -= window.get(sequence) != null ? 1 : 0;
      }
    }
    return block;
  }

  /** Decodes what has come cheaply, and closes the block if that was all. */
  private void proceed(SourceBlock block, boolean eager) {
    if (block.loan == null && !block.isDone() && (eager || block.wanted <= 0)) {
      if (!window.hasGap(block.base(), block.end())) {
        close(block);
        return;
      }
      decoding.start(block);
    }
    decoding.collect(block);
    if (block.isDone()) {
      close(block);
    }
  }

  /** Recovers all that a block can give, and tells whether it is done. */
  private boolean solveFully(SourceBlock block) {
    if (block.loan == null) {
      decoding.start(block);
    }
    decoding.solve(block);
    decoding.collect(block);
    return block.isDone() || block.loan == null;
  }

  private void close(SourceBlock block) {
    decoding.stop(block);
    blocks.remove(block);
    format.complete(block, flow);
    if (!window.hasGap(block.base(), block.end())) {
      whole = block.base();
      window.spend(block.base(), block.end());
    }
  }
}
