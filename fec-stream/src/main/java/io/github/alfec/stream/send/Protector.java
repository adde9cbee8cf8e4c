package io.github.alfec.stream.send;

import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.wire.Packet;

/** Protects one stream of a sender: it sends the packets on, and makes their repair. */
public interface Protector {
  /** Takes over a packet that its {@link Protection} has read. */
  void take(Packet packet, int priority);

  /** Returns when the oldest packet that has no repair yet was taken, or {@link Timers#NEVER}. */
  long openSince();

  /** Protects the packets that were taken at or before a time, and others of their block. */
  void close(long takenBy);
}
