package io.github.alfec.stream.mpegts;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds the 188-byte packets in raw bytes that may start in mid-packet, lose sync, or come in units
 * of 192 bytes (Blu-ray's time stamps) or 204 (DVB's parity). The extra bytes of those units are
 * left out. Where 0x47 recurs at several places in the units, the packets start at the one that is
 * followed by the likeliest headers. For one thread at a time.
 */
public final class TsSplitter {
  private static final int PACKET = TsClassifier.PACKET;
  private static final byte SYNC = 0x47;
  private static final int TIME_STAMP = 4;
  private static final int MAX_UNIT = 204;
  private static final int[] UNIT_SIZES = {PACKET, PACKET + TIME_STAMP, MAX_UNIT};

  /** Sync bytes in a row, a unit apart, that show a stream. */
  private static final int LOCK = 5;

  /** Sync bytes in a row from an index, a unit apart, and the score of their headers. */
  private record Run(int at, int size, int score) {
    /** Of two that score alike the earlier wins, unless it lies in the time stamp of the later. */
    boolean beats(Run earlier) {
      return score > earlier.score
          || (score == earlier.score
              && earlier.size == PACKET + TIME_STAMP
              && at > earlier.at
              && at <= earlier.at + TIME_STAMP);
    }
  }

  private final Consumer<ByteBuffer> sink;
  private final byte[] data = new byte[16 * 1024];
  private final ByteBuffer view = ByteBuffer.wrap(data).asReadOnlyBuffer();
  private int start;
  private int end;
  private boolean locked;
  private int unitSize;
  private long skipped;
  private long syncLosses;

  /**
   * Starts out of sync.
   *
   * @param sink takes each packet, in a read-only buffer that is valid only during the call
   */
  public TsSplitter(Consumer<ByteBuffer> sink) {
    this.sink = sink;
  }

  /**
   * Takes the next bytes. The last packet waits for the sync byte after it, or for {@link #flush}.
   *
   * @param bytes any number, which are not changed
   */
  public void add(ByteBuffer bytes) {
    for (int at = bytes.position(); at < bytes.limit(); ) {
      System.arraycopy(data, start, data, 0, end - start);
      end -= start;
      start = 0;
      int length = Math.min(data.length - end, bytes.limit() - at);
      bytes.get(at, data, end, length);
      at += length;
      end += length;
      split(false);
    }
  }

  /** Ends the input: passes on the last whole packets, and skips what is left. */
  public void flush() {
    split(true);
    skipTo(end);
  }

  /**
   * Tells what the input is made of.
   *
   * @return 188, 192 or 204; 0 if no stream has been found
   */
  public int unitSize() {
    return unitSize;
  }

  /**
   * Tells how much of the input was not part of a whole packet or its unit.
   *
   * @return the bytes skipped
   */
  public long skippedBytes() {
    return skipped;
  }

  /**
   * Tells how often a packet was not followed by another.
   *
   * @return the times that sync was lost
   */
  public long syncLosses() {
    return syncLosses;
  }

  private void split(boolean last) {
    while (end - start >= (last ? PACKET : MAX_UNIT + 1)) {
      if (locked && data[start] != SYNC) {
        locked = false; // More input has followed a flush.
      } else if (locked && hasNext() && Headers.isPossible(data, start)) {
        pass(Math.min(unitSize, end - start));
      } else if (!last && !holds(LOCK)) {
        return;
      } else if (locked && !hasNext()) {
        resynchronise();
      } else if (!locked && unitAt(start) == 0) {
        skipTo(start + 1);
      } else {
        List<Run> runs = runs();
        if (runs.size() > 1 && !last && !holds(Headers.MAX_COUNT)) {
          return;
        }
        choose(runs);
      }
    }
  }

  /** Tells whether so many units are there, wherever in the first one the packets start. */
  private boolean holds(int units) {
    return end - start > (units + 1) * MAX_UNIT;
  }

  private boolean hasNext() {
    return start + unitSize >= end || data[start + unitSize] == SYNC;
  }

  /** Lists the runs that start in the next unit, in order. */
  private List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    int reach = locked ? unitSize : unitAt(start);
    for (int at = start; at < start + reach && at + PACKET <= end; at++) {
      for (int size : UNIT_SIZES) {
        if (isRun(at, size)) {
          runs.add(new Run(at, size, score(at, size)));
        }
      }
    }
    return runs;
  }

  /**
   * Locks on to the best run. When in sync, an impossible header is more often a damaged packet
   * than a slip on to another 0x47, so only counters that count move the lock.
   */
  private void choose(List<Run> runs) {
    Run best =
        locked
            ? new Run(start, unitSize, score(start, unitSize) + 2 * Headers.CONTINUES)
            : runs.get(0);
    for (Run run : runs) {
      best = run.beats(best) ? run : best;
    }
    syncLosses += locked && best.at != start ? 1 : 0;
    locked = true;
    unitSize = best.size;
    if (best.at != start) {
      skipTo(best.at);
    } else if (hasNext()) {
      pass(Math.min(unitSize, end - start));
    }
  }

  /** The packet is whole unless the stream starts again inside it. */
  private void resynchronise() {
    syncLosses++;
    locked = false;
    for (int at = start + 1; at < start + PACKET; at++) {
      if (unitAt(at) != 0) {
        skipTo(at);
        return;
      }
    }
    pass(PACKET);
  }

  /** Returns the size of the units that start at an index, or 0. */
  private int unitAt(int at) {
    for (int size : UNIT_SIZES) {
      if (isRun(at, size)) {
        return size;
      }
    }
    return 0;
  }

  /** Near the end, fewer sync bytes must do. */
  private boolean isRun(int at, int size) {
    int count = syncBytes(at, size, LOCK, end);
    int past = at + count * size - end;
    boolean endsWithUnit = past == 0 || (size == PACKET + TIME_STAMP && past == TIME_STAMP);
    return count == LOCK
        || (count > 0 && past >= 0 && (endsWithUnit || count > 2 || size == unitSize));
  }

  private int score(int at, int size) {
    return Headers.score(data, at, size, syncBytes(at, size, Headers.MAX_COUNT, end - PACKET + 1));
  }

  private int syncBytes(int at, int size, int most, int limit) {
    int count = 0;
    while (count < most && at + count * size < limit && data[at + count * size] == SYNC) {
      count++;
    }
    return count;
  }

  private void skipTo(int at) {
    skipped += at - start;
    start = at;
  }

  private void pass(int advance) {
    int from = start;
    start += advance;
    sink.accept(view.limit(from + PACKET).position(from));
  }
}
