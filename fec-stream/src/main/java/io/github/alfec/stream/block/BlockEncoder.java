package io.github.alfec.stream.block;

import io.github.alfec.Code;
import io.github.alfec.Encoder;
import io.github.alfec.stream.limits.Widths;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.PacketPool;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Encodes the blocks of one sender, one at a time. Missing sources of a short block, and the tails
 * of short symbols, are zeros that both ends know. It keeps an encoder for each code and width that
 * it has used of late, so blocks of changing shapes allocate nothing.
 */
public final class BlockEncoder {
  private static final long MAX_KEPT_BYTES = 32 << 20;
  private static final int MAX_KEPT = 512;

  private final PacketPool packets;

  /** The one in use is last. */
  private final List<Kept> kept = new ArrayList<>();

  private long keptBytes;
  private Packet zeros = new Packet(0);

  private static final class Kept {
    final Code code;
    final int width;
    final Encoder encoder;
    final ByteBuffer[] sources;

    Kept(Code code, int width) {
      this.code = code;
      this.width = width;
      encoder = code.newEncoder(width);
      sources = new ByteBuffer[code.sourceCount()];
    }

    long bytes() {
      return (2L * sources.length + 48) * (width + 32);
    }
  }

  /** Takes larger packets from a pool when symbols must be padded. */
  public BlockEncoder(PacketPool packets) {
    this.packets = packets;
  }

  /**
   * Loads a block whose source s is the content of {@code sources[s]}. It may trade those packets
   * for larger ones.
   *
   * @return the length of the longest
   */
  public int load(Code code, Packet[] sources, int count) {
    int longest = 1;
    for (int s = 0; s < count; s++) {
      longest = Math.max(longest, sources[s].length());
    }
    Kept chosen = choose(code, longest);
    for (int s = 0; s < count; s++) {
      int end = sources[s].from + chosen.width;
      sources[s] = packets.enlarge(sources[s], end);
      sources[s].padTo(end);
      chosen.sources[s] = sources[s].view(sources[s].from, end);
    }
    zeros = zeros.atLeast(chosen.width);
    Arrays.fill(chosen.sources, count, chosen.sources.length, zeros.view(0, chosen.width));
    chosen.encoder.load(chosen.sources);
    return longest;
  }

  /** Returns the room that {@link #encode} needs. */
  public int width() {
    return kept.get(kept.size() - 1).width;
  }

  /** Appends a symbol of the loaded block. */
  public void encode(int id, ByteBuffer to) {
    kept.get(kept.size() - 1).encoder.encode(id, to);
  }

  /** Appends a symbol of the loaded block without the zeros at its end. */
  public void encodeTrimmed(int id, ByteBuffer to) {
    int start = to.position();
    encode(id, to);
    int end = to.position();
    while (end - 8 >= start && to.getLong(end - 8) == 0) {
      end -= 8;
    }
    while (end > start && to.get(end - 1) == 0) {
      end--;
    }
    to.position(end);
  }

  private Kept choose(Code code, int symbolSize) {
    boolean sizesVary = false;
    for (int i = kept.size() - 1; i >= 0; i--) {
      Kept old = kept.get(i);
      if (old.code.equals(code)) {
        sizesVary = true;
        if (Widths.suits(old.width, symbolSize)) {
          kept.add(kept.remove(i));
          return old;
        }
      }
    }
    Kept made = new Kept(code, Widths.choose(symbolSize, sizesVary));
    keptBytes += made.bytes();
    while (!kept.isEmpty() && (keptBytes > MAX_KEPT_BYTES || kept.size() >= MAX_KEPT)) {
      keptBytes -= kept.remove(0).bytes();
    }
    kept.add(made);
    return made;
  }

  /** Lets go of the encoders, because the code has changed. */
  public void clear() {
    kept.clear();
    keptBytes = 0;
  }
}
