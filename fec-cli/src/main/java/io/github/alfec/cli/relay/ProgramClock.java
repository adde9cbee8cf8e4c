package io.github.alfec.cli.relay;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/**
 * The playing time of a transport stream, from the clock references (PCRs) of all its PIDs. Each
 * PID's clock runs from the time at which it was first seen, and the foremost gives the time. So
 * programs side by side count once, and any may take over when another ends.
 */
final class ProgramClock {
  private static final long SECOND = 1_000_000_000;
  private static final long BASE_MASK = (1L << 33) - 1;
  private static final long MAX_STEP = 10 * SECOND;

  /**
   * A PID's latest reference.
   *
   * @param base its value, at 90 kHz
   * @param nanos its playing time
   * @param step how far its value was from the one before
   * @param advance how far its playing time was
   */
  private record Reference(long base, long nanos, long step, long advance) {}

  private final Map<Integer, Reference> latest = new HashMap<>();
  private long nanos;

  /** Takes the next packet, which starts at index 0, and returns its time. */
  long timeOf(ByteBuffer packet) {
    boolean damaged = (packet.get(1) & 0x80) != 0;
    boolean hasFlags = (packet.get(3) & 0x20) != 0 && (packet.get(4) & 0xff) >= 7;
    if (!damaged && hasFlags && (packet.get(5) & 0x10) != 0) {
      int pid = packet.getChar(1) & 0x1fff;
      long base = packet.getLong(6) >>> 31;
      Reference before = latest.get(pid);
      Reference reference =
          before == null
              ? new Reference(base, nanos, 0, 0)
              : follow(before, base, (packet.get(5) & 0x80) != 0);
      latest.put(pid, reference);
      nanos = Math.max(nanos, reference.nanos);
    }
    return nanos;
  }

  private Reference follow(Reference before, long base, boolean discontinuity) {
    long step = ((base - before.base) & BASE_MASK) * 100_000 / 9;
    // A step of over a second is a splice, unless the references have been coming that seldom.
    boolean steady =
        step <= SECOND || (step <= MAX_STEP && Math.abs(step - before.step) < step / 4);
    long advance = steady && !discontinuity ? step : before.advance;
    long at = before.nanos + advance;
    // A PID that comes back after a pause must not have to catch up before it counts.
    return new Reference(base, at < nanos - SECOND ? nanos : at, step, advance);
  }
}
