package io.github.alfec.stream.object;

import io.github.alfec.Code;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.block.FullRank;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Wire;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.OptionalDouble;

/**
 * Cuts an object into blocks and sends them, pass after pass. With a rateless code each pass has
 * fresh symbols (a fountain); with any other it repeats the same ones (a carousel). The blocks take
 * turns, so that an outage is shared among them. An object that would fill under half a block takes
 * a smaller code of the same family. For one thread at a time.
 */
public final class ObjectSender implements Closeable {
  /** The symbols that may wait in memory for their turn. */
  private static final int SPOOL_MEMORY = 8 << 20;

  /** What a receiver that keeps a decoder for each open block can be counted on to have. */
  private static final int GROUP_BLOCKS = 16;

  private static final int GROUP_MEMORY = 24 << 20;

  private final ObjectLayout layout;
  private final Scratch spool;
  private final BlockSymbols symbols;
  private final byte[] digest;
  private final int symbolsPerPass;

  /** The blocks that take turns in the first pass, and in every second one after it. */
  private final int groupWidth;

  private final Packet out;
  private final int symbolAt;
  private final Wire wire = new Wire();
  private long pass;
  private PassOrder order;
  private ByteBuffer run = ByteBuffer.allocate(0);
  private int index;

  /**
   * Reads the object once, for its SHA-256. The first pass, and every second one after it, has only
   * up to 16 blocks take turns, which receivers of every version can follow. The others have all
   * take turns, if the default temporary folder has room. Prefer {@link #of(SeekableByteChannel,
   * Code, int, double, Path)} where you can.
   *
   * @param channel the object, from byte 0 to its size; it must not change, and is not closed
   * @param code the code of every block
   * @param maxSymbolSize the most bytes of the object in a datagram, from 1 to 64,000; the header
   *     adds 58 and the length of the spec
   * @throws IOException if the channel cannot be read
   * @throws IllegalArgumentException if a block would pass 1 GiB, there would be over 2^31 sources,
   *     or the code's symbols cannot determine its sources
   */
  public ObjectSender(SeekableByteChannel channel, Code code, int maxSymbolSize)
      throws IOException {
    this(
        Storage.of(channel),
        channel.size(),
        code,
        maxSymbolSize,
        OptionalDouble.empty(),
        new Scratch(SPOOL_MEMORY, Scratch.defaultFolder()));
  }

  private ObjectSender(
      Storage object,
      long length,
      Code given,
      int maxSymbolSize,
      OptionalDouble redundancy,
      Scratch spool)
      throws IOException {
    checkSize(given, maxSymbolSize);
    Code fitted = SmallerCode.of(given, (length + maxSymbolSize - 1) / maxSymbolSize);
    FullRank whole = FullRank.of(fitted, asked(fitted, redundancy));
    Code code = whole.code();
    layout = ObjectLayout.fit(length, code.sourceCount(), maxSymbolSize);
    if (layout.blocks() * layout.k() > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          length + " bytes need more than 2^31 symbols of " + maxSymbolSize + " bytes");
    }
    byte[] specField = Wire.specField(code);
    this.spool = spool;
    digest = layout.sha256(object);
    symbolsPerPass = whole.symbols();
    symbols = new BlockSymbols(object, layout, code, symbolsPerPass, spool);
    groupWidth =
        (int) (redundancy.isPresent() ? layout.blocks() : Math.min(layout.blocks(), narrowWidth()));
    symbolAt = ObjectLayout.SPEC + specField.length;
    out = new Packet(symbolAt + layout.symbolSize() + Wire.TRAILER);
    out.to = symbolAt + layout.symbolSize();
    Wire.start(out.buffer, Wire.OBJECT)
        .position(ObjectLayout.LENGTH)
        .putLong(length)
        .put(digest)
        .putChar((char) layout.symbolSize())
        .put(specField);
    order = beginPass();
  }

  /**
   * Starts on a file or the like, and has all its blocks take turns. It reads the object once, for
   * its SHA-256.
   *
   * @param channel the object, from byte 0 to its size; it must not change, and is not closed
   * @param code the code of every block
   * @param maxSymbolSize as for the constructor
   * @param redundancy from 0 to 100; with 0.3 a block has ⌈1.3 k⌉ symbols in a pass. Above 0 it has
   *     at least k + 3, and never more than the code's n
   * @param folder where a temporary file holds a pass's symbols other than sources, beyond 8 MiB
   * @return a new sender, to be closed
   * @throws IOException if the channel cannot be read
   * @throws IllegalArgumentException as for the constructor, or if the redundancy is out of range
   */
  public static ObjectSender of(
      SeekableByteChannel channel, Code code, int maxSymbolSize, double redundancy, Path folder)
      throws IOException {
    return new ObjectSender(
        Storage.of(channel),
        channel.size(),
        code,
        maxSymbolSize,
        OptionalDouble.of(redundancy),
        new Scratch(SPOOL_MEMORY, folder));
  }

  /**
   * Starts on an object in memory, and has all its blocks take turns. It never uses the disk.
   *
   * @param data its {@code position..limit} is copied, and does not change
   * @param code the code of every block
   * @param maxSymbolSize as for the constructor
   * @param redundancy as for {@link #of(SeekableByteChannel, Code, int, double, Path)}
   * @return a new sender
   * @throws IllegalArgumentException as for the constructor, or if the redundancy is out of range
   */
  public static ObjectSender of(ByteBuffer data, Code code, int maxSymbolSize, double redundancy) {
    try {
      Scratch object = Scratch.inMemory();
      object.write(0, data.duplicate());
      return new ObjectSender(
          object,
          data.remaining(),
          code,
          maxSymbolSize,
          OptionalDouble.of(redundancy),
          Scratch.inMemory());
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /**
   * Returns the digest that every datagram carries.
   *
   * @return the object's SHA-256
   */
  public byte[] sha256() {
    return digest.clone();
  }

  /**
   * Tells how long a pass is. Without a redundancy, a block has n symbols in it, or 1.5k + 16 with
   * a rateless code. It has more if those would not determine it.
   *
   * @return the datagrams in one pass over all blocks
   */
  public long datagramsPerPass() {
    return layout.blocks() * symbolsPerPass;
  }

  /**
   * Makes the next datagram. There is always another.
   *
   * @return a read-only buffer that is valid until the next call
   * @throws IOException if the channel cannot be read, or the temporary file written
   */
  public ByteBuffer next() throws IOException {
    if (index == order.to) {
      while (!order.advance()) {
        pass++;
        order = beginPass();
      }
      index = order.from;
    }
    if (index == order.from) {
      // If this throws, the next call reads the run again.
      run = symbols.read(order);
    }
    out.putInt(ObjectLayout.BLOCK, order.block).putInt(ObjectLayout.ID, symbols.id(index++));
    run.get(out.data, symbolAt, layout.symbolSize());
    return out.view(0, wire.seal(out, 0));
  }

  /** Frees the temporary file, if there is one, which otherwise goes when this is collected. */
  @Override
  public void close() throws IOException {
    spool.close();
    symbols.forgetSpool();
  }

  private PassOrder beginPass() {
    boolean all = pass % 2 == 1 && spool.hasRoom(layout.blocks() * symbols.spoolBytes(pass));
    int width = all ? (int) layout.blocks() : groupWidth;
    symbols.begin(pass, width);
    return new PassOrder(layout.blocks(), width, symbolsPerPass, symbols.runLength(), pass == 0);
  }

  private long narrowWidth() {
    long decoder = (2L * layout.k() + 128) * (layout.symbolSize() + 96) + 256L * layout.k();
    long spooled = Math.max(1, Math.max(symbols.spoolBytes(0), symbols.spoolBytes(2)));
    return Math.max(
        1, Math.min(GROUP_BLOCKS, Math.min(GROUP_MEMORY / decoder, SPOOL_MEMORY / spooled)));
  }

  private static int asked(Code code, OptionalDouble redundancy) {
    if (redundancy.isEmpty()) {
      return Wire.symbolsToSend(code);
    }
    double share = redundancy.getAsDouble();
    if (!(share >= 0 && share <= 100)) {
      throw new IllegalArgumentException("redundancy " + share + " is outside 0 to 100");
    }
    // Less a trifle, because 15 * 0.2 is above 3 in binary.
    int repair = (int) Math.ceil(code.sourceCount() * share * (1 - 1e-12));
    return Math.min(
        code.symbolCount(),
        code.sourceCount() + Math.max(repair, share > 0 ? SmallerCode.LEAST_REPAIR : 0));
  }

  private static void checkSize(Code code, int maxSymbolSize) {
    int k = code.sourceCount();
    if (maxSymbolSize < 1
        || maxSymbolSize > Sender.MAX_PACKET_SIZE
        || (long) k * maxSymbolSize > 1 << 30) {
      throw new IllegalArgumentException(
          "symbol size "
              + maxSymbolSize
              + " must be from 1 to "
              + Sender.MAX_PACKET_SIZE
              + ", and k="
              + k
              + " of them at most 1 GiB");
    }
  }
}
