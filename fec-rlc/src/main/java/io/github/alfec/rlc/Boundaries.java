package io.github.alfec.rlc;

import io.github.alfec.stream.receive.Window;

/**
 * Tells where a lost packet starts. Nothing on the wire says so, and the middle of a packet can
 * look like the start of one. It is certain only after a packet whose end is known.
 */
final class Boundaries {
  /** So many cases without an exception show a habit of the sender. */
  private static final int HABIT = 8;

  private final Window window;
  private final WindowSymbols symbols;

  /** The latest ESIs at which an encoding window began. */
  private final long[] windowStarts = new long[64];

  private long packets;
  private long alignedWindows;
  private boolean cutsPackets;

  /** Repair of several symbols suggests a packet of several, even if none has come. */
  private boolean hasLongRepair;

  Boundaries(Window window, WindowSymbols symbols) {
    this.window = window;
    this.symbols = symbols;
  }

  void packet() {
    packets++;
  }

  void encodingWindow(long first, int repairSymbols) {
    hasLongRepair |= repairSymbols > 1;
    windowStarts[(int) first & (windowStarts.length - 1)] = first;
    cutsPackets |= window.isOccupied(first);
    alignedWindows +=
        first > 0 && window.isOccupied(first - 1) && window.get(first) != null ? 1 : 0;
  }

  /** Tells whether a missing symbol surely starts a packet. */
  boolean isCertain(long esi) {
    return esi == 0 || symbols.has(esi - 1);
  }

  /** Tells whether the sender's habits say that a packet of so many symbols starts there. */
  boolean isUsual(long esi, int count) {
    return symbols.longest() == 1
        ? count == 1 && packets >= HABIT && !hasLongRepair
        : alignedWindows >= HABIT
            && !cutsPackets
            && windowStarts[(int) esi & (windowStarts.length - 1)] == esi;
  }
}
