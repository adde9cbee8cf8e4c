package io.github.alfec.stream.mpegts;

import java.nio.ByteBuffer;

/**
 * Tells what each packet of a transport stream carries, by following its PAT and PMTs and reading
 * the type of each MPEG-2, H.264 and HEVC picture. For one thread at a time. Damaged tables and
 * video never make it throw.
 */
public final class TsClassifier {
  static final int PACKET = 188;
  static final int NULL_PID = 0x1fff;
  private static final int ATSC_TABLES_PID = 0x1ffb;
  private static final int RESERVED_PIDS = 0x20;

  /** What a packet carries. */
  public enum Kind {
    /** A PAT, a PMT or other service information. Rank 0. */
    TABLE,
    /** A clock reference and no payload. Rank 0. */
    CLOCK,
    /** Audio, as MPEG, DVB, ATSC or Blu-ray announce it. Rank 0. */
    AUDIO,
    /** Part of an I frame. Rank 0. */
    I_FRAME,
    /** Part of a P frame. Rank 1. */
    P_FRAME,
    /** Part of a B frame. Rank 2. */
    B_FRAME,
    /** Scrambled, of another kind, or not yet described by a table. Rank 1. */
    UNKNOWN,
    /** Stuffing. Rank 2. */
    NULL
  }

  /** Hears the verdicts. */
  @FunctionalInterface
  public interface Listener {
    /**
     * Hears of one packet, exactly once. The verdict on the first packets of a frame comes late,
     * when its first slice does.
     *
     * @param index the packet's place among those added, from 0
     * @param kind what it carries
     * @param rank from 0, the most important, to 2: that of its kind, or 0 if it has a clock
     *     reference
     */
    void classified(long index, Kind kind, int rank);
  }

  private final Listener listener;
  private final Programs programs = new Programs(this);
  private final byte[] packet = new byte[PACKET];
  private long index = -1;

  /**
   * Starts with no tables.
   *
   * @param listener hears the verdicts
   */
  public TsClassifier(Listener listener) {
    this.listener = listener;
  }

  /**
   * Takes the next packet.
   *
   * @param bytes 188 bytes, which are not changed
   * @throws IllegalArgumentException if there are more or fewer
   */
  public void add(ByteBuffer bytes) {
    if (bytes.remaining() != PACKET) {
      throw new IllegalArgumentException(
          "a transport stream packet has 188 bytes, not " + bytes.remaining());
    }
    bytes.get(bytes.position(), packet);
    index++;
    int pid = ((packet[1] & 0x1f) << 8) | (packet[2] & 0xff);
    boolean unitStart = (packet[1] & 0x40) != 0;
    boolean unreadable = (packet[1] & 0x80) != 0 || (packet[3] & 0xc0) != 0;
    int adaptation = (packet[3] & 0x20) != 0 ? 1 + (packet[4] & 0xff) : 0;
    boolean clock = adaptation > 7 && (packet[5] & 0x10) != 0;
    int payload = (packet[3] & 0x10) != 0 ? Math.min(PACKET, 4 + adaptation) : PACKET;
    PictureScanner video = programs.video(pid);
    if (pid == NULL_PID) {
      report(index, Kind.NULL, false);
    } else if (clock && payload == PACKET) {
      report(index, Kind.CLOCK, true);
    } else if (unreadable) {
      report(index, Kind.UNKNOWN, clock);
    } else if (programs.read(pid, packet, payload, unitStart)) {
      report(index, Kind.TABLE, clock);
    } else if (video != null) {
      video.add(index, clock, packet, payload, unitStart);
    } else if (programs.isAudio(pid)) {
      report(index, Kind.AUDIO, clock);
    } else {
      report(
          index, pid < RESERVED_PIDS || pid == ATSC_TABLES_PID ? Kind.TABLE : Kind.UNKNOWN, clock);
    }
  }

  /** Gives a verdict on every packet that is still waiting for one. */
  public void flush() {
    programs.flush();
  }

  void report(long packetIndex, Kind kind, boolean clock) {
    int rank =
        switch (kind) {
          case TABLE, CLOCK, AUDIO, I_FRAME -> 0;
          case P_FRAME, UNKNOWN -> 1;
          case B_FRAME, NULL -> 2;
        };
    listener.classified(packetIndex, kind, clock ? 0 : rank);
  }
}
