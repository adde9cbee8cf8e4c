package io.github.alfec.raptorq;

import io.github.alfec.raptorq.codec.RaptorQCodec;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a message from the packets of RFC 6330, in any order. It trusts their bytes, which have
 * no checksum and do not name their message. For one thread at a time.
 */
public final class RaptorQDecoder {
  /** The longest message that {@link #of(byte[])} takes: 256 MiB. */
  public static final long DEFAULT_MAX_LENGTH = 256L << 20;

  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final Oti oti;

  /** Made for the first sound packet. */
  private @Nullable Reception reception;

  private long refused;

  private RaptorQDecoder(Oti oti) {
    this.oti = oti;
  }

  /**
   * Starts on a message of at most {@link #DEFAULT_MAX_LENGTH} bytes.
   *
   * @param oti the 12 bytes of the RFC's section 3.3
   * @return the decoder
   * @throws IllegalArgumentException if the OTI is invalid or the message too long
   */
  public static RaptorQDecoder of(byte[] oti) {
    return of(oti, DEFAULT_MAX_LENGTH);
  }

  /**
   * Starts on a message. Nothing is allocated for it until a packet comes.
   *
   * @param oti the 12 bytes of the RFC's section 3.3
   * @param maxLength the longest message to take; none can be longer than an array
   * @return the decoder
   * @throws IllegalArgumentException if the OTI is invalid or the message too long
   */
  public static RaptorQDecoder of(byte[] oti, long maxLength) {
    Oti parsed = Oti.parse(oti);
    if (parsed.f() > Math.min(maxLength, LONGEST_ARRAY)) {
      throw new IllegalArgumentException(
          "the OTI is for "
              + parsed.f()
              + " bytes, over the limit of "
              + (parsed.f() > LONGEST_ARRAY
                  ? Math.min(maxLength, LONGEST_ARRAY) + "; an array cannot hold it"
                  : maxLength + "; raise it with RaptorQDecoder.of(oti, maxLength)"));
    }
    return new RaptorQDecoder(parsed);
  }

  /**
   * Takes a packet: a FEC Payload ID and one or more symbols. One that does not fit the OTI is
   * counted and dropped, and never throws.
   *
   * @param packet its {@code position..limit}, which does not change
   * @return whether the message is complete
   */
  public boolean accept(ByteBuffer packet) {
    int bytes = packet.remaining() - Oti.PAYLOAD_ID;
    // A slice reads big-endian, whatever the buffer's own order.
    ByteBuffer in = packet.slice();
    int block = bytes < 1 ? oti.z() : in.getInt(0) >>> 24;
    int first = bytes < 1 ? 0 : in.getInt(0) & (RaptorQCodec.ESI_COUNT - 1);
    if (block >= oti.z() || !fits(block, first, bytes)) {
      refused++;
      return isComplete();
    }
    if (reception == null) {
      reception = new Reception(oti);
    }
    for (int i = 0; i <= (bytes - 1) / oti.t(); i++) {
      reception.accept(block, first + i, in, Oti.PAYLOAD_ID + i * oti.t());
    }
    return isComplete();
  }

  /** Section 4.4.2: sources or repair but not both, and whole symbols except for padding. */
  private boolean fits(int block, int first, int bytes) {
    int k = oti.sources(block);
    long last = first + (bytes - 1L) / oti.t();
    int lastBytes = (bytes - 1) % oti.t() + 1;
    return first < k
        ? last < k && lastBytes >= SourceSymbols.lengthWithoutPadding(oti, block, (int) last)
        : k > 0 && last < RaptorQCodec.ESI_COUNT && lastBytes == oti.t();
  }

  /**
   * Tells whether {@link #data} can be called. An empty message is complete from the start.
   *
   * @return whether every source block is rebuilt
   */
  public boolean isComplete() {
    return reception == null ? oti.f() == 0 : reception.isComplete();
  }

  /**
   * Counts the packets that did not fit the OTI.
   *
   * @return those with a wrong length, block or id
   */
  public long refusedCount() {
    return refused;
  }

  /**
   * Returns the message.
   *
   * @return a new array
   * @throws IllegalStateException if it is not complete
   */
  public byte[] data() {
    if (!isComplete()) {
      throw new IllegalStateException(
          "the message needs at least "
              + (reception == null ? oti.firstSource(oti.z()) : reception.wanted())
              + " more symbols"
              + (refused > 0 ? "; " + refused + " packets did not fit its OTI" : ""));
    }
    return reception == null ? new byte[0] : reception.symbols.copyOfObject();
  }
}
