package io.github.alfec.stream.parity;

import io.github.alfec.stream.wire.Header;

/**
 * How far each of a stream's two repair flows has got. Flow 0 is the columns of a matrix, or the
 * only flow; flow 1 is the rows. Each sends its groups in the order of their bases.
 */
final class ParityFlows {
  private static final int COLUMNS = 0;
  private static final int ROWS = 1;

  /** A flow that has been silent for so many packets, and for three of its groups, has stopped. */
  private static final int LEAST_SILENCE = 160;

  /** SMPTE 2022-1 has at most so many rows, so a column must have come by the next. */
  private static final int MAX_ROWS = 20;

  private final long[] through = {Long.MIN_VALUE, Long.MIN_VALUE};
  private final long[] heardAt = new long[2];
  private final int[] span = new int[2];
  private long packets;

  /** Hears of a media packet. */
  void packet() {
    packets++;
  }

  void parity(Header header, long base) {
    int flow = header.repairFlow;
    through[flow] = Math.max(through[flow], base + header.parity.completes);
    heardAt[flow] = packets;
    span[flow] = Math.max(span[flow], header.span);
  }

  /** Returns the widest span of any group. */
  int span() {
    return Math.max(span[COLUMNS], span[ROWS]);
  }

  /** Returns the sequence before which every flow that is running, or may yet start, is done. */
  long sentThrough() {
    boolean mayStart =
        span[COLUMNS] == 0 && packets < Math.max(LEAST_SILENCE, (MAX_ROWS + 1L) * span[ROWS]);
    return mayStart ? Long.MIN_VALUE : runningThrough();
  }

  /** Returns the sequence before which every flow that is running is done. */
  long runningThrough() {
    if (isRunning(COLUMNS) && isRunning(ROWS)) {
      return Math.min(through[COLUMNS], through[ROWS]);
    }
    return through[isRunning(ROWS) ? ROWS : COLUMNS];
  }

  private boolean isRunning(int flow) {
    return span[flow] > 0 && packets - heardAt[flow] < Math.max(LEAST_SILENCE, 3L * span[flow]);
  }
}
