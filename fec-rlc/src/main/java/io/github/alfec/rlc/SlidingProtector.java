package io.github.alfec.rlc;

import io.github.alfec.core.code.Checks;
import io.github.alfec.core.kernel.SymbolStore;
import io.github.alfec.rlc.RlcProtection.Cadence;
import io.github.alfec.stream.Sender;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.send.Outlet;
import io.github.alfec.stream.send.Protector;
import io.github.alfec.stream.send.Sealer;
import io.github.alfec.stream.wire.Packet;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/**
 * Keeps the encoding window, which holds whole packets, and sends repair after each group. A repair
 * packet has as many symbols as its group's longest packet, so that it can replace any one.
 */
final class SlidingProtector implements Protector {
  private static final Sealer AS_IT_IS = Packet::view;

  private final Outlet outlet;
  private final RlcFormat format;
  private final CodingCoefficients coefficients;
  private final Supplier<Cadence> cadences;
  private final SymbolStore store;
  private final Packet scratch;
  private final int[] result;
  private Cadence cadence;

  /** The window, oldest first: the slot of each symbol, and the symbols of each packet. */
  private int[] slots = new int[16];

  private int[] lengths = new int[16];
  private int symbols;
  private int packets;
  private long nextEsi;

  /** The group that has had no repair yet. */
  private int groupPackets;

  private int groupSymbols;
  private int longest;
  private long openSince = Timers.NEVER;

  /** Where it starts is all that tells a restarted sender's repair from that before. */
  private char key = (char) ThreadLocalRandom.current().nextInt();

  SlidingProtector(
      Outlet outlet,
      RlcFormat format,
      CodingCoefficients coefficients,
      Supplier<Cadence> cadences) {
    this.outlet = outlet;
    this.format = format;
    this.coefficients = coefficients;
    this.cadences = cadences;
    cadence = cadences.get();
    store = Checks.newStore(format.symbolSize, Math.max(512, cadence.window() + 1));
    scratch = new Packet(format.symbolSize);
    result = new int[] {store.allocate()};
  }

  @Override
  public void take(Packet packet, int priority) {
    int count = format.symbols(packet.length());
    if (groupSymbols + count > CodingCoefficients.MAX_WINDOW) {
      close(Timers.NEVER);
    }
    if (groupPackets == 0) {
      cadence = cadences.get();
      openSince = outlet.now();
    }
    outlet.sendSource(RlcFormat.composeSource(packet, nextEsi));
    slide(packet, count);
    outlet.packets.give(packet);
    groupSymbols += count;
    longest = Math.max(longest, count);
    if (++groupPackets == cadence.k()) {
      close(Timers.NEVER);
    }
  }

  @Override
  public long openSince() {
    return openSince;
  }

  @Override
  public void close(long takenBy) {
    int repair = groupPackets == 0 ? 0 : cadence.repairFor(groupPackets);
    // Over GF(2) at full density, all symbols of one window are the same.
    int count =
        coefficients.ignoresKey(cadence.density())
            ? 1
            : Math.max(1, Math.min(longest, Sender.MAX_PACKET_SIZE / format.symbolSize));
    for (int i = 0; i < repair; i++) {
      outlet.sendSpread(RlcFormat.REPAIR_PORT, repairPacket(count), AS_IT_IS, i, repair, false);
    }
    groupPackets = 0;
    groupSymbols = 0;
    longest = 0;
    openSince = Timers.NEVER;
  }

  private void slide(Packet packet, int count) {
    while (packets >= cadence.window() || symbols + count > CodingCoefficients.MAX_WINDOW) {
      int oldest = lengths[0];
      for (int i = 0; i < oldest; i++) {
        store.release(slots[i]);
      }
      symbols -= oldest;
      System.arraycopy(slots, oldest, slots, 0, symbols);
      System.arraycopy(lengths, 1, lengths, 0, --packets);
    }
    if (symbols + count > slots.length) {
      slots = Arrays.copyOf(slots, 2 * (symbols + count));
      lengths = Arrays.copyOf(lengths, slots.length);
    }
    RlcFormat.writePrefix(packet);
    for (int i = 0; i < count; i++) {
      slots[symbols] = store.allocate();
      store.put(slots[symbols++], format.symbol(packet, i, scratch));
    }
    lengths[packets++] = count;
    nextEsi += count;
  }

  private Packet repairPacket(int count) {
    int density = cadence.density();
    Packet out = outlet.packets.take(RlcFormat.REPAIR_HEADER + count * format.symbolSize);
    ByteBuffer bytes =
        RlcFormat.composeRepair(
            out, coefficients.ignoresKey(density) ? 0 : key, density, symbols, nextEsi - symbols);
    for (int i = 0; i < count; i++) {
      store
          .multiplier()
          .multiply(coefficients.draw(key++, density, symbols), 1, symbols, slots, result);
      store.get(result[0], bytes);
    }
    out.to = bytes.position();
    return out;
  }
}
