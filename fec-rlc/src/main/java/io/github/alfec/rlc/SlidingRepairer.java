package io.github.alfec.rlc;

import io.github.alfec.core.code.Checks;
import io.github.alfec.core.field.OnlineElimination;
import io.github.alfec.stream.Receiver.Counter;
import io.github.alfec.stream.ReceiverOptions.Limit;
import io.github.alfec.stream.receive.Claim;
import io.github.alfec.stream.receive.Repairer;
import io.github.alfec.stream.receive.SourceFlow;
import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates as symbols come, and rebuilds a packet as soon as all its symbols are solved. The
 * window's sequences are ESIs, and a packet occupies those of its later symbols.
 */
final class SlidingRepairer implements Repairer {
  /** The most equations that wait. Beyond them the oldest goes. */
  private static final int MAX_ROWS = CodingCoefficients.MAX_WINDOW;

  private final SourceFlow flow;
  private final Window window;
  private final RlcFormat format;
  private final CodingCoefficients coefficients;
  private final WindowSymbols symbols;
  private final Boundaries boundaries;

  /** Made for the first loss. */
  private @Nullable OnlineElimination system;

  private long charged;

  /** No encoding window that is still to come starts before this. */
  private long latestStart = Long.MIN_VALUE;

  private long sentThrough = Long.MIN_VALUE;
  private int widest;

  SlidingRepairer(SourceFlow flow, RlcFormat format, CodingCoefficients coefficients) {
    this.flow = flow;
    this.format = format;
    this.coefficients = coefficients;
    window = flow.window;
    symbols = new WindowSymbols(window, format);
    boundaries = new Boundaries(window, symbols);
  }

  @Override
  public void repair(Header header, long base, Packet datagram) {
    flow.expectRepaired(base, base + header.span);
    boundaries.encodingWindow(base, header.count);
    latestStart = Math.max(latestStart, base);
    widest = Math.max(widest, header.span);
    OnlineElimination equations = isUseful(base, header.span) ? system() : null;
    for (int i = 0; equations != null && i < header.count && pay(equations, header.span); i++) {
      if (equations.size() == MAX_ROWS) {
        equations.remove(0);
      }
      int at = datagram.from + i * format.symbolSize;
      byte[] row = coefficients.draw((char) (header.number + i), header.density, header.span);
      equations.add(base, row, header.span, datagram.view(at, at + format.symbolSize), symbols);
    }
    flow.resources.packets.give(datagram);
    harvest();
  }

  @Override
  public void arrived(long sequence, Packet packet) {
    boundaries.packet();
    int count = occupy(sequence, packet);
    OnlineElimination equations = system;
    if (equations != null && equations.size() > 0) {
      boolean changed = false;
      for (int i = 0; i < count && symbols.has(sequence + i); i++) {
        changed |= equations.learn(sequence + i, symbols);
      }
      int next = equations.rowFrom(sequence + count);
      if (changed || (next < equations.size() && equations.pivot(next) == sequence + count)) {
        harvest();
      }
    }
  }

  @Override
  public Claim claim(Header header, long base, Packet datagram) {
    byte[] row = coefficients.draw((char) header.number, header.density, header.span);
    return symbols.check(base, row, header.span, datagram);
  }

  @Override
  public long sentThrough() {
    return sentThrough;
  }

  @Override
  public long dependsOn(long sequence) {
    return sequence;
  }

  @Override
  public void solve(long sequence) {}

  @Override
  public void retire() {
    // The first windows are still growing.
    boolean young = latestStart <= window.start() && flow.resources.memory.isAmple();
    long floor =
        window.cursor()
            - (young ? CodingCoefficients.MAX_WINDOW : 2L * widest + 64)
            - symbols.longest();
    while (system != null && system.size() > 0 && system.pivot(0) < floor) {
      system.remove(0);
    }
    window.release(floor);
  }

  @Override
  public boolean dropSpares() {
    boolean idle = system != null && system.rowFrom(window.cursor()) == system.size();
    if (idle) {
      clear();
    }
    return idle;
  }

  @Override
  public void clear() {
    system = null;
    charge(0);
  }

  /** An equation may also help through a lost symbol that it shares with a row. */
  private boolean isUseful(long base, int span) {
    return base >= window.head() - Window.SIZE
        && (window.hasGap(base, base + span)
            || (system != null
                && system.size() > 0
                && system.pivot(system.size() - 1) >= base - widest
                && window.hasGap(base + span, base + span + widest)));
  }

  private @Nullable OnlineElimination system() {
    long bytes = OnlineElimination.scratchBytes(format.symbolSize);
    if (system == null && flow.account.makeRoom(bytes)) {
      system = new OnlineElimination(Checks.newStore(format.symbolSize, 512));
    } else if (system == null) {
      flow.tally.refuse(Limit.BYTES, 4 * bytes);
    }
    return system;
  }

  private boolean pay(OnlineElimination equations, int span) {
    long rows = equations.size();
    boolean paid =
        flow.work.pay(span * (4 + rows / 4) + (span + 4 * rows) * format.symbolSize / 32);
    if (!paid) {
      flow.tally.refuse(Limit.BUILD_STEPS, 0);
    }
    return paid;
  }

  private int occupy(long sequence, Packet packet) {
    int count = symbols.note(packet);
    for (int i = count - 1; i > 0; i--) {
      flow.occupy(sequence + i);
    }
    return count;
  }

  /** Rebuilds the packets whose symbols are all solved, and notes which gaps still have hope. */
  private void harvest() {
    sentThrough = latestStart;
    OnlineElimination equations = system;
    if (equations == null) {
      return;
    }
    // The end of the packet before, if its first symbol has told.
    long nextStart = Long.MIN_VALUE;
    for (int row = 0; row < equations.size(); row++) {
      long esi = equations.pivot(row);
      if (!equations.isSolved(row)) {
        if (equations.firstFree(row) >= latestStart) {
          sentThrough =
              Math.min(
                  sentThrough, Math.max(Math.min(esi, nextStart), esi - symbols.longest() + 1));
        }
      } else if (esi >= nextStart && window.isMissing(esi)) {
        int before = equations.size();
        nextStart = rebuild(equations, row, esi == nextStart || boundaries.isCertain(esi));
        row -= equations.size() < before ? 1 : 0;
      }
    }
    charge(equations.bytes(format.symbolSize));
  }

  /** Rebuilds the packet that may start at a solved row; returns its end, if that is known. */
  private long rebuild(OnlineElimination equations, int row, boolean certain) {
    long esi = equations.pivot(row);
    Packet packet = flow.resources.packets.take(format.symbolSize);
    equations.read(row, packet.buffer.clear());
    int length = RlcFormat.lengthIn(packet);
    int count = format.symbols(Math.max(0, length));
    boolean starts =
        length >= 0
            && count <= CodingCoefficients.MAX_WINDOW
            && (certain || (length > 0 && boundaries.isUsual(esi, count)));
    if (starts && areSolved(equations, row, count)) {
      packet.to = format.symbolSize;
      packet = flow.resources.packets.enlarge(packet, count * format.symbolSize);
      packet.buffer.position(format.symbolSize);
      for (int i = 1; i < count; i++) {
        equations.read(row + i, packet.buffer);
      }
      // A tail that ends in a small number looks like a packet of zeros.
      starts = format.narrow(packet, length) && (certain || !isZeros(packet));
      if (starts) {
        for (int i = 0; i < count; i++) {
          equations.remove(row);
        }
        occupy(esi, packet);
        flow.recover(esi, packet, Counter.RECOVERED);
        return esi + count;
      }
    }
    flow.resources.packets.give(packet);
    if (certain && !starts) {
      // The two ends disagree about the parameters, or a datagram was damaged.
      flow.tally.count(Counter.MALFORMED);
      equations.clear();
    }
    return starts ? esi + count : Long.MIN_VALUE;
  }

  private static boolean isZeros(Packet packet) {
    int at = packet.from;
    while (at < packet.to && packet.data[at] == 0) {
      at++;
    }
    return at == packet.to;
  }

  private boolean areSolved(OnlineElimination equations, int row, int count) {
    long esi = equations.pivot(row);
    int i = 1;
    while (i < count
        && row + i < equations.size()
        && equations.pivot(row + i) == esi + i
        && equations.isSolved(row + i)
        && window.isMissing(esi + i)) {
      i++;
    }
    return i == count;
  }

  private void charge(long bytes) {
    flow.account.charge(bytes - charged);
    charged = bytes;
  }
}
