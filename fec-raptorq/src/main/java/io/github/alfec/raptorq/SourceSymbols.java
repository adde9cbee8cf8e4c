package io.github.alfec.raptorq;

import java.nio.ByteBuffer;

/**
 * An object as source symbols. By section 4.4.1.2 a symbol is one sub-symbol from each sub-block,
 * and what lies past the object's end is padding.
 */
final class SourceSymbols {
  private final Oti oti;
  private final byte[] object;

  SourceSymbols(Oti oti, byte[] object) {
    this.oti = oti;
    this.object = object;
  }

  byte[] copyOfObject() {
    return object.clone();
  }

  /** Returns a symbol, which may be a view of the object. */
  ByteBuffer get(int block, int esi) {
    long first = offset(oti, block, esi, 0);
    if (oti.n() == 1 && first + oti.t() <= object.length) {
      return ByteBuffer.wrap(object, (int) first, oti.t());
    }
    byte[] symbol = new byte[oti.t()];
    for (int sub = 0; sub < oti.n(); sub++) {
      long offset = offset(oti, block, esi, sub);
      if (offset < object.length) {
        System.arraycopy(
            object, (int) offset, symbol, oti.subSymbolStart(sub), length(oti, offset, sub));
      }
    }
    return ByteBuffer.wrap(symbol);
  }

  /** Writes a symbol, from an index of a buffer that has its {@link #lengthWithoutPadding}. */
  void put(int block, int esi, ByteBuffer in, int index) {
    for (int sub = 0; sub < oti.n(); sub++) {
      long offset = offset(oti, block, esi, sub);
      if (offset < object.length) {
        in.get(index + oti.subSymbolStart(sub), object, (int) offset, length(oti, offset, sub));
      }
    }
  }

  /** Returns the bytes of a source symbol that a packet must have; section 4.4.2. */
  static int lengthWithoutPadding(Oti oti, int block, int esi) {
    int sub = oti.n() - 1;
    while (sub > 0 && offset(oti, block, esi, sub) >= oti.f()) {
      sub--;
    }
    return oti.subSymbolStart(sub) + length(oti, offset(oti, block, esi, sub), sub);
  }

  private static long offset(Oti oti, int block, int esi, int sub) {
    return oti.firstSource(block) * oti.t()
        + (long) oti.sources(block) * oti.subSymbolStart(sub)
        + (long) esi * size(oti, sub);
  }

  private static int length(Oti oti, long offset, int sub) {
    return (int) Math.max(0, Math.min(size(oti, sub), oti.f() - offset));
  }

  private static int size(Oti oti, int sub) {
    return oti.subSymbolStart(sub + 1) - oti.subSymbolStart(sub);
  }
}
