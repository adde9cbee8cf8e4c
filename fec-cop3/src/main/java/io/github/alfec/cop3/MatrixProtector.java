package io.github.alfec.cop3;

import static io.github.alfec.cop3.Cop3Format.COLUMNS;
import static io.github.alfec.cop3.Cop3Format.ROWS;

import io.github.alfec.stream.parity.RecentPackets;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.send.RtpSequencer;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Sends one SSRC's parity with the standard's timing: a row at once, and a column from L to L·D
 * packets after its last member, so that one burst cannot take both.
 *
 * <p>Receivers fix L and D by the first parity that they see, so NA must not change in mid-stream.
 * A group with a gap in its numbers is therefore not sent, and a group that must close early
 * reaches back over packets that are already protected. Only at a stream's start, where there are
 * none, can it be short.
 */
final class MatrixProtector implements RtpSequencer.InOrder {
  private final Cop3Protection shared;
  private final RecentPackets recent;

  /** The columns that are complete, and wait for their time. */
  private final Queue<Column> finished = new ArrayDeque<>();

  private final List<Column> spares = new ArrayList<>();

  /** What a close sends: the rows, and then the columns. */
  private final List<Packet> closing = new ArrayList<>();

  private Grid grid;

  /** Whether there is a matrix; its first sequence, the open row's, and the next one. */
  private boolean started;

  private long origin;
  private long rowStart;
  private long next;

  /** The next sequence's column and row. */
  private int place;

  private int row;

  /** Whether a row, and a column, of full size has been sent in this shape. */
  private final boolean[] established = new boolean[2];

  private int timestamp;
  private long takenAt = Timers.NEVER;

  /** The packets and the parity since the last close, and what earlier frames have left over. */
  private long packets;

  private long parity;
  private long saved;

  private static final class Column {
    Packet parity;
    long due;

    Column(Packet parity) {
      this.parity = parity;
    }
  }

  MatrixProtector(Cop3Protection shared) {
    this.shared = shared;
    recent = new RecentPackets(shared.outlet.packets, shared.xor);
    grid = shared.grid();
  }

  @Override
  public void add(long sequence, Packet packet, long now) {
    if (started && sequence - next >= grid.size()) {
      endMatrix(false);
    } else if (started && place == 0 && row == 0 && !grid.equals(shared.grid())) {
      endMatrix(false);
    }
    if (!started) {
      startMatrix(sequence);
    }
    recent.add(sequence, packet);
    timestamp = Rtp.timestamp(packet);
    takenAt = now;
    packets++;
    while (next <= sequence) {
      pass(next++);
    }
  }

  @Override
  public void restart() {
    endMatrix(false);
    recent.clear();
  }

  @Override
  public long openSince() {
    return takenAt;
  }

  @Override
  public void close(boolean asked) {
    takenAt = Timers.NEVER;
    if (shared.redundancy.isPresent() && grid.hasRows()) {
      // A row covers every packet, so the columns can go on into the next frame.
      sendClosing(false, false);
    } else {
      endMatrix(asked);
    }
    double share =
        (grid.hasRows() ? 1.0 / grid.columns() : 0) + (grid.hasColumns() ? 1.0 / grid.rows() : 0);
    shared.outlet.overhead.note((int) parity, share * packets, true, true);
    saved = Math.min(grid.columns(), allowance(true) - parity);
    packets = 0;
    parity = 0;
  }

  private void startMatrix(long sequence) {
    if (!grid.equals(shared.grid())) {
      grid = shared.grid();
      Arrays.fill(established, false);
    }
    recent.keep(grid.hasColumns() ? grid.size() : grid.columns());
    started = true;
    origin = sequence;
    rowStart = sequence;
    next = sequence;
    place = 0;
    row = 0;
  }

  /** Sends what is due after a sequence, whether or not it had a packet. */
  private void pass(long sequence) {
    int columns = grid.columns();
    if (grid.hasRows() && sequence - rowStart == columns - 1) {
      rowStart = sequence + 1;
      Packet sum = group(ROWS, sequence, columns);
      if (sum != null) {
        shared.sendNow(ROWS, sum);
      }
    }
    while (!finished.isEmpty() && finished.element().due <= sequence) {
      shared.sendNow(COLUMNS, takeFinished());
    }
    Packet full =
        grid.hasColumns() && (shared.staggered ? members(sequence) : row + 1) == grid.rows()
            ? group(COLUMNS, sequence, grid.rows())
            : null;
    if (full != null) {
      Column column = spares.isEmpty() ? new Column(full) : spares.remove(spares.size() - 1);
      column.parity = full;
      column.due = sequence + columns + (shared.staggered ? 0 : place * (grid.rows() - 1L));
      finished.add(column);
    }
    if (++place == columns) {
      place = 0;
      row = row + 1 == grid.rows() ? 0 : row + 1;
    }
  }

  /** Returns how many members a sequence's column has up to it; 0 before the column has begun. */
  private int members(long sequence) {
    long rows = (sequence - origin) / grid.columns();
    long column = sequence - origin - rows * grid.columns();
    // Rows before a staggered column's first go without.
    long begun = shared.staggered ? rows - column % grid.rows() : rows;
    return begun < 0 ? 0 : (int) (begun % grid.rows()) + 1;
  }

  private void endMatrix(boolean asked) {
    if (started) {
      sendClosing(true, asked || !grid.hasRows());
      started = false;
    }
  }

  private void sendClosing(boolean openColumns, boolean shortColumns) {
    if (grid.hasRows() && rowStart < next) {
      addClosing(ROWS, next - 1, (int) (next - rowStart), grid.columns(), true);
      rowStart = next;
    }
    int rows = closing.size();
    while (!finished.isEmpty()) {
      closing.add(takeFinished());
    }
    long first = Math.max(origin, next - grid.columns());
    for (long last = first; openColumns && grid.hasColumns() && last < next; last++) {
      if (members(last) % grid.rows() > 0) {
        addClosing(COLUMNS, last, members(last), grid.rows(), shortColumns);
      }
    }
    for (int i = 0; i < closing.size(); i++) {
      shared.sendSpread(i < rows ? ROWS : COLUMNS, closing.get(i), i, closing.size());
    }
    closing.clear();
  }

  private void addClosing(int flow, long last, int members, int size, boolean mayBeShort) {
    Packet packet = group(flow, last, size);
    if (packet == null && mayBeShort && !established[flow]) {
      packet = group(flow, last, members);
    }
    if (packet != null) {
      closing.add(packet);
    }
  }

  /**
   * Returns the parity of a group that ends at a sequence, unless it has a gap or costs too much.
   */
  private @Nullable Packet group(int flow, long last, int count) {
    int step = flow == ROWS ? 1 : grid.columns();
    long base = last - (count - 1L) * step;
    // Every packet must be covered, so only columns that come on top of rows are left out.
    boolean optional = flow == COLUMNS && grid.hasRows();
    if (!recent.has(base, step, count)
        || (optional ? parity >= allowance(false) : shared.redundancy.orElse(1) == 0)) {
      return null;
    }
    parity++;
    established[flow] |= count == (flow == ROWS ? grid.columns() : grid.rows());
    return shared.compose(recent.sum(base, step, count), flow, base, step, count, timestamp);
  }

  /** Returns how much parity the redundancy allows for the packets since the last close. */
  private long allowance(boolean closed) {
    if (shared.redundancy.isEmpty()) {
      return Integer.MAX_VALUE + parity;
    }
    // A matrix finishes its columns before its last row, so they count what is still to come.
    long counted = packets + (closed ? 0 : grid.columns() - 1);
    return saved + (long) Math.ceil(counted * shared.redundancy.orElseThrow() * (1 - 1e-12));
  }

  private Packet takeFinished() {
    Column column = finished.remove();
    spares.add(column);
    return column.parity;
  }
}
