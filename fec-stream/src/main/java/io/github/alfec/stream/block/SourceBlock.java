package io.github.alfec.stream.block;

import io.github.alfec.stream.limits.CodeCache;
import io.github.alfec.stream.limits.DecoderPool;
import io.github.alfec.stream.receive.SourceFlow;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source block with a gap. It holds its repair datagrams until it has a decoder, and is reused
 * for later blocks.
 */
public final class SourceBlock {
  private final Descriptor descriptor = new Descriptor();
  private int streamId;
  private long base;
  private int span;
  private int count;
  private int symbolSize;
  private int step;
  private int[] table = new int[0];

  /** Of its code. */
  int k;

  boolean systematic;
  boolean dense;

  /** Null until it is decoded. */
  DecoderPool.@Nullable Loan loan;

  /** The datagrams that wait for the decoder, and the place of each one's first symbol. */
  final List<Packet> held = new ArrayList<>();

  int[] heldPlaces = new int[4];

  /** How many more symbols it takes before the block can be complete. */
  int wanted;

  /** The sources that the window has had, and need not be told of. */
  private final BitSet settled = new BitSet();

  private int unsettled;

  /** The symbols that added nothing. */
  int useless;

  /** Whether it has had symbols since it was last solved. */
  boolean changed;

  /** Whether its symbols contradict each other, so that nothing decoded from them is trusted. */
  boolean rejected;

  /** What it has been charged for itself, without packets and decoder. */
  int charged;

  /** A copy of the bytes that are the same in all of a block's datagrams. They end in the spec. */
  private static final class Descriptor {
    Packet bytes = new Packet(0);
    int specFrom;
  }

  void start(Header header, long base, Packet datagram, CodeCache.Entry entry) {
    streamId = header.streamId;
    this.base = base;
    span = header.span;
    count = header.count;
    symbolSize = header.block.symbolSize;
    step = header.block.step;
    k = entry.code.sourceCount();
    systematic = entry.code.isSystematic();
    dense = entry.dense;
    int from = header.block.descriptorFrom;
    descriptor.bytes = descriptor.bytes.atLeast(datagram.from - from);
    descriptor.bytes.copy(datagram.view(from, datagram.from), 0);
    descriptor.specFrom = header.block.specFrom - from;
    settled.clear();
    unsettled = count;
    wanted = systematic ? count : k;
    useless = 0;
    changed = false;
    rejected = false;
  }

  /** Returns the stream id or the SSRC. */
  public int streamId() {
    return streamId;
  }

  /** Returns the sequence of the first packet. */
  public long base() {
    return base;
  }

  /** Returns the number of sequences covered. */
  public int span() {
    return span;
  }

  /** Returns the number of sources that are not padding. */
  public int count() {
    return count;
  }

  /** Returns the length of the symbols on the wire. */
  public int symbolSize() {
    return symbolSize;
  }

  /** Returns the descriptor, from index 0. */
  public ByteBuffer descriptor() {
    return descriptor.bytes.buffer;
  }

  /** Returns the table that {@link BlockFormat#index} filled. */
  public int[] table() {
    return table;
  }

  /** Returns that table, with at least this many entries, to be filled. */
  public int[] tableToFill(int size) {
    if (table.length < size) {
      table = new int[size + size / 4];
    }
    return table;
  }

  long end() {
    return base + span;
  }

  /** Returns the place in the block's list of a datagram's i-th symbol. */
  int place(int first, int i) {
    return first + i * step;
  }

  int footprint() {
    return 256 + descriptor.bytes.footprint() + 4 * table.length + count / 8;
  }

  boolean isDescribedBy(Header header, Packet datagram) {
    Packet own = descriptor.bytes;
    return Arrays.equals(
        own.data, 0, own.to, datagram.data, header.block.descriptorFrom, datagram.from);
  }

  CodeCache.@Nullable Entry code(SourceFlow flow) {
    Packet own = descriptor.bytes;
    return flow.resources.codes.find(own.data, descriptor.specFrom, own.to, flow.work, flow.tally);
  }

  void hold(int place, Packet datagram) {
    if (held.size() == heldPlaces.length) {
      heldPlaces = Arrays.copyOf(heldPlaces, 2 * held.size());
    }
    heldPlaces[held.size()] = place;
    held.add(datagram);
  }

  /** Marks a source as dealt with, and tells whether it was not before. */
  boolean settle(int source) {
    if (source >= count || settled.get(source)) {
      return false;
    }
    settled.set(source);
    unsettled--;
    return true;
  }

  /** Tells whether it can yield nothing more. */
  boolean isDone() {
    return unsettled == 0 || rejected;
  }

  /** Tells whether more symbols have added nothing than any real channel explains. */
  boolean isFlooded() {
    return useless > 2L * k + 256;
  }
}
