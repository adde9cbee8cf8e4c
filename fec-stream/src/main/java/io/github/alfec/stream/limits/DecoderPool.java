package io.github.alfec.stream.limits;

import io.github.alfec.Code;
import io.github.alfec.Decoder;
import io.github.alfec.stream.wire.Packet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lends decoders to the blocks of all streams, and keeps those that come back. */
public final class DecoderPool {
  private static final int MAX_IDLE = 256;

  private final long comfortableBytes;

  /** The latest is last. */
  private final List<Loan> idle = new ArrayList<>();

  private long idleBytes;
  private long lentBytes;

  /** A decoder, with a place in which to put one of its symbols together. */
  public static final class Loan {
    /** The decoder. */
    public final Decoder decoder;

    /** Exactly as long as the decoder's symbols. */
    public final Packet scratch;

    private final Code code;
    private final long bytes;

    private Loan(CodeCache.Entry entry, int width) {
      code = entry.code;
      bytes = entry.decoderBytes(width);
      decoder = code.newDecoder(width);
      scratch = new Packet(width);
    }

    /** Returns the length of the decoder's symbols. */
    public int width() {
      return scratch.data.length;
    }
  }

  DecoderPool(long comfortableBytes) {
    this.comfortableBytes = comfortableBytes;
  }

  /** Tells whether a block may have a decoder before it has the symbols to complete. */
  public boolean isPlentiful() {
    return lentBytes <= comfortableBytes;
  }

  /** Lends a reset decoder, which is charged to an account; or none, if there is no room. */
  public @Nullable Loan borrow(CodeCache.Entry entry, int symbolSize, Memory.Account account) {
    Loan loan = null;
    boolean sizesVary = false;
    for (int i = idle.size() - 1; i >= 0 && loan == null; i--) {
      if (idle.get(i).code.equals(entry.code)) {
        sizesVary = true;
        loan = Widths.suits(idle.get(i).width(), symbolSize) ? removeIdle(i) : null;
      }
    }
    if (loan == null) {
      int width = Widths.choose(symbolSize, sizesVary);
      // The packets that it decodes will need room too.
      long decoded = entry.code.isSystematic() ? 0 : entry.code.sourceCount() * (width + 256L);
      if (!account.makeRoom(entry.decoderBytes(width) + decoded)) {
        return null;
      }
      loan = new Loan(entry, width);
    }
    loan.decoder.reset();
    lentBytes += loan.bytes;
    account.charge(loan.bytes);
    return loan;
  }

  /** Takes a decoder back. */
  public void giveBack(Loan loan, Memory.Account account) {
    account.charge(-loan.bytes);
    lentBytes -= loan.bytes;
    trim(2 * comfortableBytes);
    idle.add(loan);
    idleBytes += loan.bytes;
  }

  long idleBytes() {
    return idleBytes;
  }

  /** Drops the oldest idle decoders until the rest take no more than so many bytes. */
  void trim(long bytes) {
    while (!idle.isEmpty() && (idleBytes > bytes || idle.size() >= MAX_IDLE)) {
      removeIdle(0);
    }
  }

  private Loan removeIdle(int index) {
    idleBytes -= idle.get(index).bytes;
    return idle.remove(index);
  }
}
