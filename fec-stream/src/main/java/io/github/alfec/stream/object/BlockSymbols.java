package io.github.alfec.stream.object;

import io.github.alfec.Code;
import io.github.alfec.Encoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the runs of symbols that a {@link PassOrder} asks for. Sources come straight from the
 * object. A block is encoded once in a pass, and where blocks take turns its symbols wait in a
 * spool.
 */
final class BlockSymbols {
  private final Storage object;
  private final ObjectLayout layout;
  private final Code code;
  private final Storage spool;
  private final int symbols;
  private final int size;
  private final ByteBuffer run;
  private @Nullable Loader loader;

  /** For each place in a group: the block that the spool has there. Empty if there is no need. */
  private int[] spooled = new int[0];

  private long firstId;

  /** The leading symbols of a block's pass that are sources. */
  private int plain;

  /** An encoder, and the one block that is in memory. */
  private final class Loader {
    final Encoder encoder = code.newEncoder(size);
    final ByteBuffer bytes = ByteBuffer.allocate(layout.k() * size);
    final ByteBuffer[] sources =
        IntStream.range(0, layout.k())
            .mapToObj(s -> bytes.slice(s * size, size))
            .toArray(ByteBuffer[]::new);
    int loaded = -1;

    Encoder load(int block) throws IOException {
      if (loaded != block) {
        loaded = -1;
        layout.readPadded(object, block, 0, layout.k(), bytes.clear());
        encoder.load(sources);
        loaded = block;
      }
      return encoder;
    }
  }

  BlockSymbols(Storage object, ObjectLayout layout, Code code, int symbols, Storage spool) {
    this.object = object;
    this.layout = layout;
    this.code = code;
    this.symbols = symbols;
    this.spool = spool;
    size = layout.symbolSize();
    // Long enough to read the disk well, and short enough for an outage to be shared evenly.
    run = ByteBuffer.allocate(size * Math.max(1, Math.min((1 << 16) / size, symbols / 128)));
  }

  int runLength() {
    return run.capacity() / size;
  }

  /** Returns the bytes that the spool takes for each block of a group. */
  long spoolBytes(long pass) {
    return (long) size * (symbols - plain(pass));
  }

  void begin(long pass, int width) {
    firstId = firstId(pass);
    plain = plain(pass);
    spooled = new int[width > 1 ? width : 0];
    forgetSpool();
  }

  void forgetSpool() {
    Arrays.fill(spooled, -1);
  }

  int id(int index) {
    return (int) ((firstId + index) % code.symbolCount());
  }

  /** Returns the symbols of an order's current run, until the next call. */
  ByteBuffer read(PassOrder at) throws IOException {
    int computed = Math.max(at.from, Math.min(at.to, plain));
    if (computed < at.to && spooled.length > 0 && spooled[at.place] != at.block) {
      fillSpool(at.block, at.place);
    }
    layout.readPadded(object, at.block, id(at.from), computed - at.from, run.clear());
    if (spooled.length > 0) {
      spool.read(offset(at.place, computed), run.limit((at.to - at.from) * size));
    } else {
      encode(at.block, computed, at.to);
    }
    return run.flip();
  }

  private void fillSpool(int block, int place) throws IOException {
    for (int from = plain; from < symbols; from += runLength()) {
      run.clear();
      encode(block, from, Math.min(symbols, from + runLength()));
      spool.write(offset(place, from), run.flip());
    }
    spooled[place] = block;
  }

  private void encode(int block, int from, int to) throws IOException {
    for (int index = from; index < to; index++) {
      if (loader == null) {
        loader = new Loader();
      }
      loader.load(block).encode(id(index), run);
    }
  }

  private long offset(int place, int index) {
    return ((long) place * (symbols - plain) + index - plain) * size;
  }

  private long firstId(long pass) {
    return pass % code.symbolCount() * symbols % code.symbolCount();
  }

  private int plain(long pass) {
    return code.isSystematic()
        ? (int) Math.max(0, Math.min(symbols, layout.k() - firstId(pass)))
        : 0;
  }
}
