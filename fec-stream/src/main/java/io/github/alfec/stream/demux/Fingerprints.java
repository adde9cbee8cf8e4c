package io.github.alfec.stream.demux;

import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.wire.Rtp;
import java.util.Arrays;

/**
 * A short hash of each recent RTP packet. It tells a repeat from a restarted sender that uses the
 * same SSRC and sequence numbers. It grows until it covers half a minute, or a window.
 */
public final class Fingerprints {
  private static final long COVERED_NANOS = 30_000_000_000L;
  private static final int TAG = 0xfff;

  /** 19 bits of hash, a bit that is always set, and 12 bits that tell which lap this is. */
  private int[] ring = new int[256];

  private long newest;
  private long lapStart;
  private long lapStartedAt;

  /** Starts at a sequence. */
  public Fingerprints(long first, long now) {
    newest = first;
    lapStart = first;
    lapStartedAt = now;
  }

  /** Notes a packet by its {@link Rtp#fingerprint}. */
  public void record(long sequence, int fingerprint, long now) {
    lapStart = Math.min(lapStart, sequence);
    if (sequence - lapStart >= ring.length) {
      if (now - lapStartedAt < COVERED_NANOS && ring.length < Window.SIZE) {
        grow();
      } else {
        lapStart = sequence;
        lapStartedAt = now;
      }
    }
    newest = Math.max(newest, sequence);
    while (!covers(sequence) && ring.length < Window.SIZE) {
      grow();
    }
    if (covers(sequence)) {
      ring[index(sequence)] = entry(sequence, fingerprint);
    }
  }

  /** Tells whether a sequence is recent enough that its packet would be remembered. */
  public boolean covers(long sequence) {
    return newest - sequence < ring.length;
  }

  /** Tells whether any packet is remembered under a sequence. */
  public boolean has(long sequence) {
    return ((ring[index(sequence)] ^ entry(sequence, 0)) & (2 * TAG + 1)) == 0;
  }

  /** Tells whether this very packet is. */
  public boolean matches(long sequence, int fingerprint) {
    return ring[index(sequence)] == entry(sequence, fingerprint);
  }

  /** Returns the memory that it takes. */
  public int bytes() {
    return Integer.BYTES * ring.length;
  }

  /** Each entry then stands at both of its possible indexes, and its tag picks the right one. */
  private void grow() {
    ring = Arrays.copyOf(ring, 2 * ring.length);
    System.arraycopy(ring, 0, ring, ring.length / 2, ring.length / 2);
  }

  private static int entry(long sequence, int fingerprint) {
    return (fingerprint & ~TAG) | (TAG + 1) | ((int) (sequence >> 8) & TAG);
  }

  private int index(long sequence) {
    return (int) sequence & (ring.length - 1);
  }
}
