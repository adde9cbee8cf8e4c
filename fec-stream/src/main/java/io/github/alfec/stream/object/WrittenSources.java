package io.github.alfec.stream.object;

import io.github.alfec.Decoder;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;

/** The sources that are in their place in the output. One that is all padding always is. */
final class WrittenSources {
  private final ObjectLayout layout;
  private final Storage output;
  private final SymbolLog log;
  private final BitSet written;
  private final int[] missing;
  private final ByteBuffer symbol;
  private final ByteBuffer run;
  private long missingBytes;

  WrittenSources(ObjectLayout layout, Storage output, SymbolLog log) {
    this.layout = layout;
    this.output = output;
    this.log = log;
    int sources = (int) (layout.blocks() * layout.k());
    written = new BitSet(sources);
    missing = new int[(int) layout.blocks()];
    Arrays.fill(missing, layout.k());
    int real = (int) ((layout.length() + layout.symbolSize() - 1) / layout.symbolSize());
    written.set(real, sources);
    missing[missing.length - 1] -= sources - real;
    symbol = ByteBuffer.allocate(layout.symbolSize());
    run = ByteBuffer.allocate(Math.max(layout.symbolSize(), 1 << 15));
    missingBytes = layout.length();
  }

  long missingBytes() {
    return missingBytes;
  }

  /** Returns how many of a block's sources are not written. */
  int missing(int block) {
    return missing[block];
  }

  boolean has(int block, int source) {
    return written.get(block * layout.k() + source);
  }

  void write(int block, int source, ByteBuffer bytes) throws IOException {
    symbol.clear().put(0, bytes, bytes.position(), bytes.remaining());
    writeSymbol(block, source);
  }

  /** Writes all that a decoder has and the output lacks. */
  void writeFrom(Decoder decoder, int block) throws IOException {
    for (int source = 0; source < layout.k() && missing[block] > 0; source++) {
      if (!has(block, source) && decoder.has(source)) {
        decoder.read(source, symbol.clear());
        writeSymbol(block, source);
      }
    }
  }

  /** Reads a block's sources back, for a systematic code. */
  void feed(int block, Decoder decoder) throws IOException {
    int size = layout.symbolSize();
    for (int first = 0, count; first < layout.k(); first += Math.max(1, count)) {
      count = 0;
      while (count < run.capacity() / size
          && first + count < layout.k()
          && has(block, first + count)) {
        count++;
      }
      layout.readPadded(output, block, first, count, run.clear());
      for (int i = 0; i < count; i++) {
        decoder.accept(first + i, run.limit((i + 1) * size).position(i * size));
      }
    }
  }

  /** Takes a source that an earlier receiver wrote, if the output still has those bytes. */
  void restore(int block, int source, int checksum) throws IOException {
    int length = layout.bytes(block, source);
    try {
      output.read(layout.offset(block, source), symbol.clear().limit(length));
    } catch (EOFException lost) {
      return;
    }
    if (!has(block, source) && log.checksum(symbol.array(), 0, length) == checksum) {
      mark(block, source);
    }
  }

  private void writeSymbol(int block, int source) throws IOException {
    int length = layout.bytes(block, source);
    output.write(layout.offset(block, source), symbol.position(0).limit(length));
    log.addSource(block, source, symbol.array(), length);
    mark(block, source);
  }

  private void mark(int block, int source) {
    written.set(block * layout.k() + source);
    missing[block]--;
    missingBytes -= layout.bytes(block, source);
  }
}
