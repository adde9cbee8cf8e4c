package io.github.alfec.stream.parity;

import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.wire.Header;

/**
 * How far each of a stream's two repair flows has got. Flow 0 is the columns of a matrix, or the
 * only flow; flow 1 is the rows. Each sends its groups in the order of their bases.
 */
public final class MatrixProgress implements Progress {
  private static final int COLUMNS = 0;
  private static final int ROWS = 1;

  /** A flow that has been silent for so many packets, and for three of its groups, has stopped. */
  private static final int LEAST_SILENCE = 160;

  /** SMPTE 2022-1 has at most so many rows, so a column must have come by the next. */
  private static final int MAX_ROWS = 20;

  /** How far reordering may put parity behind its packets. */
  private static final int SPARE_HISTORY = 128;

  /** Before any column has come, the matrix may be as large as any. */
  private static final long FIRST_MATRIX_NANOS = 10_000_000_000L;

  private final long[] through = {Long.MIN_VALUE, Long.MIN_VALUE};
  private final long[] heardAt = new long[2];
  private final int[] span = new int[2];
  private long packets;
  private long firstHeard = Long.MAX_VALUE;
  private boolean joinedLate;
  private boolean hasColumns;

  @Override
  public void packet(long sequence) {
    packets++;
    firstHeard = Math.min(firstHeard, sequence);
  }

  @Override
  public void parity(Header header, long base) {
    if (header.count < header.span) {
      hasColumns = true;
      joinedLate |= header.count > 1 && base + header.members()[1] < firstHeard;
    }
    int flow = header.repairFlow;
    through[flow] = Math.max(through[flow], base + header.parity.completes);
    heardAt[flow] = packets;
    span[flow] = Math.max(span[flow], header.span);
  }

  @Override
  public int span() {
    return Math.max(span[COLUMNS], span[ROWS]);
  }

  /** Returns the sequence before which every flow that is running, or may yet start, is done. */
  @Override
  public long sentThrough() {
    boolean mayStart =
        span[COLUMNS] == 0 && packets < Math.max(LEAST_SILENCE, (MAX_ROWS + 1L) * span[ROWS]);
    return mayStart ? Long.MIN_VALUE : runningThrough();
  }

  @Override
  public boolean isPastStart(long start) {
    return joinedLate || runningThrough() >= start;
  }

  @Override
  public int history(boolean memoryIsAmple, long ageNanos) {
    if (!memoryIsAmple) {
      return hasColumns ? span() : SPARE_HISTORY;
    }
    return !hasColumns && ageNanos < FIRST_MATRIX_NANOS
        ? Window.SIZE / 2
        : 2 * span() + SPARE_HISTORY;
  }

  /** Returns the sequence before which every flow that is running is done. */
  private long runningThrough() {
    if (isRunning(COLUMNS) && isRunning(ROWS)) {
      return Math.min(through[COLUMNS], through[ROWS]);
    }
    return through[isRunning(ROWS) ? ROWS : COLUMNS];
  }

  private boolean isRunning(int flow) {
    return span[flow] > 0 && packets - heardAt[flow] < Math.max(LEAST_SILENCE, 3L * span[flow]);
  }
}
