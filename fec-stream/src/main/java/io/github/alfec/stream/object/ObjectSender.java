package io.github.alfec.stream.object;

import io.github.alfec.Code;
import io.github.alfec.Encoder;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.block.FullRank;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Cuts an object into blocks and sends them, pass after pass, with one block in memory at a time.
 * With a rateless code each pass has fresh symbols (a fountain); with any other it repeats the same
 * ones (a carousel). For one thread at a time.
 */
public final class ObjectSender {
  private final SeekableByteChannel channel;
  private final ObjectLayout layout;
  private final byte[] digest;
  private final byte[] specField;
  private final int symbolsPerPass;
  private final int idLimit;
  private final Encoder encoder;
  private final ByteBuffer blockBytes;
  private final ByteBuffer[] sources;
  private final Packet out;
  private final Wire wire = new Wire();
  private long sent;

  /**
   * Reads the object once, for its SHA-256.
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
    FullRank whole = FullRank.of(code, Wire.symbolsToSend(code));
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
    this.channel = channel;
    layout = ObjectLayout.fit(channel.size(), k, maxSymbolSize);
    if (layout.blocks() * k > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          layout.length() + " bytes need more than 2^31 symbols of " + maxSymbolSize + " bytes");
    }
    specField = Wire.specField(whole.code());
    digest = layout.sha256(channel);
    symbolsPerPass = whole.symbols();
    idLimit = whole.code().symbolCount();
    int size = layout.symbolSize();
    encoder = whole.code().newEncoder(size);
    blockBytes = ByteBuffer.allocate(k * size);
    sources =
        IntStream.range(0, k)
            .mapToObj(s -> blockBytes.slice(s * size, size))
            .toArray(ByteBuffer[]::new);
    out = new Packet(ObjectLayout.SPEC + specField.length + size + Wire.TRAILER);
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
   * Tells how long a pass is. A block has n symbols in it, or 1.5k + 16 with a rateless code; more
   * if those would not determine it.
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
   * @throws IOException if the channel cannot be read
   */
  public ByteBuffer next() throws IOException {
    int index = (int) (sent % symbolsPerPass);
    int block = (int) (sent / symbolsPerPass % layout.blocks());
    int id = (int) ((sent / datagramsPerPass() * symbolsPerPass + index) % idLimit);
    if (index == 0) {
      long offset = layout.offset(block, 0);
      int length = (int) Math.min(blockBytes.capacity(), layout.length() - offset);
      ObjectLayout.read(channel, offset, blockBytes.clear().limit(length));
      Arrays.fill(blockBytes.array(), length, blockBytes.capacity(), (byte) 0);
      encoder.load(sources);
    }
    sent++;
    ByteBuffer bytes = Wire.start(out.buffer.clear(), Wire.OBJECT).putInt(block).putInt(id);
    encoder.encode(
        id,
        bytes
            .putLong(layout.length())
            .put(digest)
            .putChar((char) layout.symbolSize())
            .put(specField));
    out.to = bytes.position();
    return out.view(0, wire.seal(out, 0));
  }
}
