package io.github.alfec.stream.limits;

import io.github.alfec.stream.wire.PacketPool;

/**
 * Chooses how wide an encoder or decoder is. Codes work byte by byte, so a wider one gives the same
 * symbols with zeros after them, and a few widths serve blocks of all sizes.
 */
public final class Widths {
  private Widths() {}

  /** Tells whether a width holds symbols of a size without much waste. */
  public static boolean suits(int width, int symbolSize) {
    return width >= symbolSize && width <= 2 * symbolSize + 64;
  }

  /** Returns the width for a new coder: exact, unless its code has had another size. */
  public static int choose(int symbolSize, boolean sizesVary) {
    return sizesVary ? PacketPool.roundUp(symbolSize) : symbolSize;
  }
}
