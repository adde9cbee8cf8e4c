package io.github.alfec.rlc;

import static java.util.Objects.requireNonNull;

import io.github.alfec.core.field.OnlineElimination;
import io.github.alfec.core.gf256.Gf256;
import io.github.alfec.stream.receive.Claim;
import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.wire.Packet;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stream's packets as source symbols. A packet stands in the window at its first symbol's ESI.
 */
final class WindowSymbols implements OnlineElimination.Known {
  private static final int GLANCE = 16;

  private final Window window;
  private final RlcFormat format;
  private Packet scratch = new Packet(0);
  private Packet sum = new Packet(0);
  private int longest = 1;

  /** The packet that was found last, since the next symbol is often of the same. */
  private long start;

  WindowSymbols(Window window, RlcFormat format) {
    this.window = window;
    this.format = format;
  }

  /** Hears of a packet, and returns its symbols. */
  int note(Packet packet) {
    int count = format.symbols(packet.length());
    longest = Math.max(longest, count);
    return count;
  }

  /** Returns the most symbols that a packet has had. */
  int longest() {
    return longest;
  }

  @Override
  public boolean has(long esi) {
    return find(esi) != null;
  }

  @Override
  public ByteBuffer get(long esi) {
    scratch = scratch.atLeast(format.symbolSize);
    Packet packet = requireNonNull(find(esi));
    return format.symbol(packet, (int) (esi - start), scratch);
  }

  /** Tells whether the first symbol of a repair packet adds up against an encoding window. */
  Claim check(long base, byte[] row, int span, Packet repair) {
    for (int i = 0; i < span; i++) {
      if (row[i] != 0 && !has(base + i)) {
        return Claim.BLIND;
      }
    }
    // Another stream's repair nearly always fails on its first bytes, which costs little.
    int glance = Math.min(GLANCE, format.symbolSize);
    if (!addsUp(base, row, span, repair, glance)
        || !addsUp(base, row, span, repair, format.symbolSize)) {
      return Claim.REFUTED;
    }
    for (int at = repair.from; at < repair.from + format.symbolSize; at++) {
      if (repair.data[at] != 0) {
        return Claim.PROVEN;
      }
    }
    return Claim.BLIND;
  }

  private boolean addsUp(long base, byte[] row, int span, Packet repair, int bytes) {
    sum = sum.atLeast(bytes);
    Arrays.fill(sum.data, 0, bytes, (byte) 0);
    for (int i = 0; i < span; i++) {
      if (row[i] != 0) {
        ByteBuffer symbol = get(base + i);
        for (int at = 0; at < bytes; at++) {
          sum.data[at] ^=
              (byte) Gf256.multiply(row[i] & 0xff, symbol.get(symbol.position() + at) & 0xff);
        }
      }
    }
    return Arrays.equals(sum.data, 0, bytes, repair.data, repair.from, repair.from + bytes);
  }

  private @Nullable Packet find(long esi) {
    Packet packet = window.get(esi);
    if (packet != null || longest == 1 || !window.isOccupied(esi)) {
      start = packet != null ? esi : start;
      return packet;
    }
    if (!covers(esi)) {
      start = esi - 1;
      while (start > esi - longest && window.isOccupied(start)) {
        start--;
      }
    }
    return covers(esi) ? window.get(start) : null;
  }

  private boolean covers(long esi) {
    Packet packet = window.get(start);
    return packet != null && esi >= start && esi - start < format.symbols(packet.length());
  }
}
