package io.github.alfec.stream.object;

import io.github.alfec.Code;
import io.github.alfec.Decoder;
import io.github.alfec.Outcome;
import io.github.alfec.stream.Receiver.Counter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;

/**
 * The blocks of one object on their way to the output. Sources are written at once, and other
 * symbols are logged, so none depends on a decoder. A block is decoded when it may have enough.
 *
 * <p>Blocks that take turns all get there together. Decoding them then would stall the receiver
 * just as the last ones need their symbols, so it is rationed until no block waits for any.
 */
final class Assembly {
  /** The bytes of blocks that may be decoded without a pause, which a socket's queue can bridge. */
  private static final int BURST_BYTES = 16 << 20;

  final ObjectLayout layout;
  private final Code code;
  private final SymbolLog log;
  private final WrittenSources sources;
  private final SeenIds seen;
  private final BlockDecoders decoders;

  /** For each block: its symbols in the log; and how many more it needs before the next try. */
  private final int[] logged;

  private final int[] wanted;

  /** A stack of the blocks that want none, and have yet to be tried. */
  private final int[] ready;

  private final BitSet changed = new BitSet();
  private int readyCount;
  private long wantedSum;
  private long credit;

  /** Takes up what a kept log has. */
  Assembly(
      ObjectLayout layout, Code code, Storage output, SymbolLog log, SeenIds seen, long maxDecoders)
      throws IOException {
    this.layout = layout;
    this.code = code;
    this.log = log;
    this.seen = seen;
    sources = new WrittenSources(layout, output, log);
    decoders = new BlockDecoders(code, layout.symbolSize(), maxDecoders);
    logged = new int[(int) layout.blocks()];
    wanted = new int[logged.length];
    ready = new int[logged.length];
    credit = maxCredit();
    log.replay(new Restoring());
    for (int block = 0; block < logged.length; block++) {
      if (sources.missing(block) == 0) {
        log.drop(block);
      } else {
        int unknown = code.isSystematic() ? sources.missing(block) : layout.k();
        want(block, Math.max(0, unknown - logged[block]));
        changed.set(block, logged[block] > 0);
      }
    }
  }

  /** Returns the memory that goes with an object's size. */
  static long tableBytes(ObjectLayout layout) {
    return layout.blocks() * layout.k() / 8 + 25 * layout.blocks();
  }

  long missingBytes() {
    return sources.missingBytes();
  }

  /** Returns about how many bytes of symbols would complete the object. */
  long neededBytes() {
    return Math.min(missingBytes(), wantedSum * layout.symbolSize());
  }

  /** Takes a symbol, and returns the counter for it; a refusal is for lack of room in the log. */
  Counter accept(int block, int id, ByteBuffer symbol) throws IOException {
    if (block < 0 || block >= logged.length || id < 0 || id >= code.symbolCount()) {
      return Counter.MALFORMED;
    }
    credit = Math.min(maxCredit(), credit + 2);
    Counter fate = sources.missing(block) == 0 ? Counter.DUPLICATE : take(block, id, symbol);
    decodeReady();
    return fate;
  }

  /** Writes out all that the symbols so far can give. */
  void flush() throws IOException {
    for (int block = changed.nextSetBit(0); block >= 0; block = changed.nextSetBit(block + 1)) {
      if ((logged[block] > 0 || decoders.of(block) != null) && sources.missing(block) > 0) {
        Decoder decoder = decoder(block);
        decoder.solve();
        sources.writeFrom(decoder, block);
        closeIfWhole(block);
      }
      changed.clear(block);
    }
    while (readyCount > 0) {
      tryNext();
    }
    log.drain();
  }

  private Counter take(int block, int id, ByteBuffer symbol) throws IOException {
    boolean plain = code.isSystematic() && id < layout.k();
    if (plain ? sources.has(block, id) : seen.contains(block, id)) {
      return Counter.DUPLICATE;
    }
    if (!plain && !(logged[block] < 16L * layout.k() + 1024 && log.hasRoom())) {
      return Counter.REFUSED;
    }
    Decoder decoder = decoders.of(block);
    boolean useless = decoder != null && decoder.accept(id, symbol) != Outcome.ACCEPTED;
    // Should a write fail, the decoder has the symbol all the same, and must be heard later.
    changed.set(block);
    if (plain) {
      sources.write(block, id, symbol);
    } else if (useless && decoder != null && !decoder.isComplete()) {
      return Counter.DUPLICATE;
    } else if (!useless) {
      log.addSymbol(block, id, symbol);
      seen.add(block, id);
      logged[block]++;
    }
    if (decoder != null && decoder.isComplete()) {
      sources.writeFrom(decoder, block);
    }
    if (!closeIfWhole(block) && wanted[block] > (decoder == null ? 0 : 1)) {
      want(block, wanted[block] - 1);
    }
    return Counter.RECEIVED;
  }

  private void decodeReady() throws IOException {
    while (readyCount > 0 && (wantedSum == 0 || credit >= layout.k())) {
      tryNext();
    }
  }

  private void tryNext() throws IOException {
    int block = ready[readyCount - 1];
    if (sources.missing(block) > 0) {
      credit -= layout.k();
      Decoder decoder = decoder(block);
      if (decoder.isComplete()) {
        sources.writeFrom(decoder, block);
      }
    }
    readyCount--;
    if (!closeIfWhole(block)) {
      // Should it lose its decoder, each new try reads the whole block, so they are spaced out.
      int extra = logged[block] - (code.isSystematic() ? sources.missing(block) : layout.k());
      want(block, extra < 2 || isExhausted(block) ? 1 : 1 + (layout.k() + extra) / 128);
    }
  }

  /** Tells whether a block has nearly all that a code of fixed length can send. */
  private boolean isExhausted(int block) {
    long had =
        (long) logged[block] + (code.isSystematic() ? layout.k() - sources.missing(block) : 0);
    return had + had / 64 + 2 >= code.symbolCount();
  }

  private Decoder decoder(int block) throws IOException {
    Decoder decoder = decoders.of(block);
    if (decoder == null) {
      decoder = decoders.open(block);
      try {
        if (code.isSystematic()) {
          sources.feed(block, decoder);
        }
        log.feed(block, decoder);
      } catch (IOException e) {
        decoders.close(block);
        throw e;
      }
    }
    return decoder;
  }

  private boolean closeIfWhole(int block) {
    if (sources.missing(block) > 0) {
      return false;
    }
    wantedSum -= wanted[block];
    wanted[block] = 0;
    decoders.close(block);
    log.drop(block);
    if (log.isEmpty()) {
      seen.clear();
    }
    return true;
  }

  private void want(int block, int symbols) {
    wantedSum += symbols - wanted[block];
    wanted[block] = symbols;
    if (symbols == 0) {
      ready[readyCount++] = block;
    }
  }

  private long maxCredit() {
    return Math.max(layout.k(), BURST_BYTES / layout.symbolSize());
  }

  private final class Restoring implements SymbolLog.Replay {
    @Override
    public boolean symbol(int block, int id) {
      if (id >= code.symbolCount()) {
        return false;
      }
      seen.add(block, id);
      logged[block]++;
      return true;
    }

    @Override
    public boolean source(int block, int source, int checksum) throws IOException {
      if (source < layout.k()) {
        sources.restore(block, source, checksum);
      }
      return source < layout.k();
    }
  }
}
