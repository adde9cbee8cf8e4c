package io.github.alfec.raptorq;

import io.github.alfec.Code;
import io.github.alfec.Decoder;
import io.github.alfec.Outcome;
import io.github.alfec.raptorq.codec.RaptorQCodec;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The source blocks of an object, as their symbols come. Sources go straight into the object, and
 * repair waits. A block gets a decoder only when it has K symbols, and nearly always ends there.
 */
final class Reception {
  /** The blocks that may keep their decoders because K symbols were not enough. */
  private static final int MAX_DECODERS = 4;

  final SourceSymbols symbols;

  private final Oti oti;
  private final Map<Integer, Block> open = new HashMap<>();
  private final Map<Integer, Code> codes = new HashMap<>();
  private int decoders;

  private static final class Block {
    final int k;
    final BitSet sources = new BitSet();
    final Map<Integer, byte[]> repair = new HashMap<>();
    int sourceCount;
    int wanted;
    int tries;
    @Nullable Decoder decoder;

    Block(int k) {
      this.k = k;
      wanted = k;
    }
  }

  Reception(Oti oti) {
    this.oti = oti;
    symbols = new SourceSymbols(oti, new byte[(int) oti.f()]);
    for (int block = 0; block < oti.z() && oti.sources(block) > 0; block++) {
      open.put(block, new Block(oti.sources(block)));
    }
  }

  boolean isComplete() {
    return open.isEmpty();
  }

  /** Returns the fewest symbols that could complete the object. */
  long wanted() {
    return open.values().stream().mapToLong(block -> Math.max(1, block.wanted)).sum();
  }

  /** Takes the symbol at an index of a buffer. */
  void accept(int number, int esi, ByteBuffer in, int index) {
    Block block = open.get(number);
    if (block == null || (esi < block.k ? block.sources.get(esi) : block.repair.containsKey(esi))) {
      return;
    }
    if (esi < block.k) {
      symbols.put(number, esi, in, index);
      block.sources.set(esi);
      block.sourceCount++;
    } else if (block.decoder == null) {
      if (block.repair.size() >= block.k + block.k / 8 + 64) {
        return;
      }
      byte[] symbol = new byte[oti.t()];
      in.get(index, symbol);
      block.repair.put(esi, symbol);
    }
    block.wanted--;
    if (block.sourceCount == block.k) {
      close(number, block);
    } else if (block.decoder != null) {
      block.decoder.accept(
          esi, esi < block.k ? symbols.get(number, esi) : in.slice(index, oti.t()));
      finish(number, block, block.decoder);
    } else if (block.wanted <= 0) {
      decode(number, block);
    }
  }

  private void decode(int number, Block block) {
    Decoder decoder = codes.computeIfAbsent(block.k, RaptorQCodec::rateless).newDecoder(oti.t());
    block.sources.stream().forEach(esi -> decoder.accept(esi, symbols.get(number, esi)));
    block
        .repair
        .entrySet()
        .removeIf(
            symbol ->
                decoder.accept(symbol.getKey(), ByteBuffer.wrap(symbol.getValue()))
                    != Outcome.ACCEPTED);
    if (decoder.isComplete()) {
      finish(number, block, decoder);
    } else if (decoders < MAX_DECODERS) {
      decoders++;
      block.decoder = decoder;
      block.repair.clear();
    } else {
      // Starting over for each symbol would let a sender keep us busy. Chance never fails so often.
      block.wanted = ++block.tries < 6 ? 1 : 1 + block.k / 256;
    }
  }

  private void finish(int number, Block block, Decoder decoder) {
    if (decoder.isComplete()) {
      ByteBuffer symbol = ByteBuffer.allocate(oti.t());
      for (int esi = block.sources.nextClearBit(0);
          esi < block.k;
          esi = block.sources.nextClearBit(esi + 1)) {
        decoder.read(esi, symbol.clear());
        symbols.put(number, esi, symbol, 0);
      }
      close(number, block);
    }
  }

  private void close(int number, Block block) {
    open.remove(number);
    decoders -= block.decoder == null ? 0 : 1;
  }
}
