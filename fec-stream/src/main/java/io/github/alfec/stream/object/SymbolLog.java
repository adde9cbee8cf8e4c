package io.github.alfec.stream.object;

import io.github.alfec.Decoder;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * The symbols that wait for their blocks, in the order they came. Each names its block's one
 * before, so memory holds only the last. A log that is kept also notes each source that was
 * written; checksums then tell what survived a crash, and nothing need be forced to disk.
 *
 * <p>A record is a CRC32C of the rest, the block, the id, and 8 bytes: for a symbol the offset of
 * the one before, or -1; and then its bytes. A source has the complement of its index as its id,
 * and the CRC32C of its bytes.
 */
final class SymbolLog {
  private static final int BLOCK = 4;
  private static final int ID = 8;
  private static final int LINK = 12;
  private static final int HEADER = 20;
  private static final long NONE = -1;

  private final Storage storage;
  private final boolean kept;
  private final long maxBytes;
  private final long[] last;
  private final ByteBuffer record;
  private final ByteBuffer symbol;
  private final CRC32C crc = new CRC32C();
  private long end;
  private int blocksHeld;

  /** What a log that is opened again tells. */
  interface Replay {
    /** Tells whether the block, the id and the rest make sense, and so the log may go on. */
    boolean symbol(int block, int id);

    boolean source(int block, int source, int checksum) throws IOException;
  }

  SymbolLog(Storage storage, boolean kept, long maxBytes, ObjectLayout layout) {
    this.storage = storage;
    this.kept = kept;
    this.maxBytes = maxBytes;
    last = new long[(int) layout.blocks()];
    Arrays.fill(last, NONE);
    record = ByteBuffer.allocate(HEADER + layout.symbolSize());
    symbol = record.slice(HEADER, layout.symbolSize());
  }

  boolean isEmpty() {
    return blocksHeld == 0;
  }

  boolean hasRoom() {
    return end + record.capacity() <= maxBytes;
  }

  void addSymbol(int block, int id, ByteBuffer bytes) throws IOException {
    record.clear().put(HEADER, bytes, bytes.position(), bytes.remaining());
    long at = end;
    append(block, id, last[block]);
    link(block, at);
  }

  /** Notes the bytes of a source, without its padding. */
  void addSource(int block, int source, byte[] bytes, int length) throws IOException {
    if (kept && hasRoom()) {
      record.clear().limit(HEADER);
      append(block, ~source, checksum(bytes, 0, length));
    }
  }

  /** Gives a decoder a block's symbols, until it has enough. */
  void feed(int block, Decoder decoder) throws IOException {
    for (long at = last[block]; at != NONE && !decoder.isComplete(); at = record.getLong(LINK)) {
      storage.read(at, record.clear());
      decoder.accept(record.getInt(ID), symbol);
    }
  }

  void drain() throws IOException {
    storage.drain();
  }

  /** Forgets a block. When none is left, a log that is not kept starts over. */
  void drop(int block) {
    blocksHeld -= last[block] == NONE ? 0 : 1;
    last[block] = NONE;
    end = isEmpty() && !kept ? 0 : end;
  }

  /** Reads a kept log up to its first damage, and cuts it there. */
  void replay(Replay into) throws IOException {
    while (kept && replayOne(into)) {
      end += record.limit();
    }
    storage.truncate(end);
  }

  int checksum(byte[] bytes, int from, int to) {
    crc.reset();
    crc.update(bytes, from, to - from);
    return (int) crc.getValue();
  }

  private boolean replayOne(Replay into) throws IOException {
    try {
      storage.read(end, record.clear().limit(HEADER));
      storage.read(end + HEADER, record.limit(record.getInt(ID) < 0 ? HEADER : record.capacity()));
    } catch (EOFException cutShort) {
      return false;
    }
    int block = record.getInt(BLOCK);
    int id = record.getInt(ID);
    if (record.getInt(0) != checksum(record.array(), BLOCK, record.limit())
        || block < 0
        || block >= last.length) {
      return false;
    }
    if (id < 0) {
      return into.source(block, ~id, (int) record.getLong(LINK));
    }
    if (record.getLong(LINK) != last[block] || !into.symbol(block, id)) {
      return false;
    }
    link(block, end);
    return true;
  }

  private void append(int block, int id, long link) throws IOException {
    record.putInt(BLOCK, block).putInt(ID, id).putLong(LINK, link);
    storage.write(
        end, record.putInt(0, kept ? checksum(record.array(), BLOCK, record.limit()) : 0));
    end += record.limit();
  }

  private void link(int block, long at) {
    blocksHeld += last[block] == NONE ? 1 : 0;
    last[block] = at;
  }
}
