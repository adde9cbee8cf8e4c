package io.github.alfec.stream.send;

import io.github.alfec.stream.demux.IntMap;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.wire.Packet;
import java.util.ArrayList;
import java.util.List;

/** The protector of each stream of a sender, and the timers of their maximum delay. */
final class Protectors {
  /** Beyond so many streams, the one whose block is oldest is closed and forgotten. */
  private static final int MAX_STREAMS = 16_384;

  /** Up to so many, a stream is kept through any short silence. */
  private static final int FEW_STREAMS = 256;

  private static final long SHORT_SILENCE = 1_000_000_000;
  private static final long LONG_SILENCE = 300 * SHORT_SILENCE;

  private final Protection protection;
  private final Outlet outlet;
  private final long maxDelay;
  private final IntMap<Entry> byId = new IntMap<>();
  private final Timers<Entry> timers = new Timers<>();

  /** Oldest first. */
  private final List<Entry> all = new ArrayList<>();

  private long sweptAt;

  private static final class Entry {
    final Timers.Timer<Entry> timer = new Timers.Timer<>(this);
    final int id;
    final Protector protector;
    long activeAt;

    Entry(int id, Protector protector) {
      this.id = id;
      this.protector = protector;
    }
  }

  Protectors(Protection protection, Outlet outlet, long maxDelay) {
    this.protection = protection;
    this.outlet = outlet;
    this.maxDelay = maxDelay;
  }

  boolean has(int id) {
    return byId.get(id) != null;
  }

  void take(int id, Packet packet, int priority) {
    Entry entry = byId.get(id);
    if (entry == null) {
      makeRoom();
      entry = new Entry(id, protection.newProtector(id));
      byId.add(id, entry);
      all.add(entry);
    }
    entry.activeAt = outlet.now();
    entry.protector.take(packet, priority);
    schedule(entry);
  }

  long nextDue() {
    return timers.next();
  }

  void closeDue() {
    long now = outlet.now();
    for (Entry entry = timers.poll(now); entry != null; entry = timers.poll(now)) {
      entry.protector.close(now - maxDelay);
      schedule(entry);
    }
  }

  void closeAll() {
    for (Entry entry = timers.poll(Timers.NEVER);
        entry != null;
        entry = timers.poll(Timers.NEVER)) {
      entry.protector.close(Timers.NEVER);
    }
  }

  private void schedule(Entry entry) {
    long since = entry.protector.openSince();
    timers.set(entry.timer, since == Timers.NEVER ? since : since + maxDelay);
  }

  private void makeRoom() {
    long now = outlet.now();
    if (now - sweptAt >= SHORT_SILENCE) {
      sweptAt = now;
      long silence = all.size() > FEW_STREAMS ? 10 * SHORT_SILENCE : LONG_SILENCE;
      all.removeIf(entry -> now - entry.activeAt >= silence && forgetIfClosed(entry));
    }
    if (all.size() == MAX_STREAMS) {
      Entry oldest = all.remove(0);
      timers.set(oldest.timer, Timers.NEVER);
      oldest.protector.close(Timers.NEVER);
      byId.remove(oldest.id);
    }
  }

  private boolean forgetIfClosed(Entry entry) {
    boolean closed = entry.protector.openSince() == Timers.NEVER;
    if (closed) {
      byId.remove(entry.id);
    }
    return closed;
  }
}
