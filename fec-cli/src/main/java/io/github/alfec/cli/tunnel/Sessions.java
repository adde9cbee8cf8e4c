package io.github.alfec.cli.tunnel;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A bounded table whose entries end when they fall silent, as those of a NAT do. */
final class Sessions<K, V> {
  /** The least that RFC 4787 allows a NAT. */
  static final Duration IDLE = Duration.ofMinutes(2);

  /** When the table is full, a newcomer takes the place of an entry that was silent this long. */
  private static final long REPLACEABLE = 10_000_000_000L;

  private final int limit;
  private final Consumer<V> onEnd;

  /** The longest silent first. */
  private final Map<K, Entry<V>> entries = new LinkedHashMap<>(16, 0.75f, true);

  private static final class Entry<V> {
    final V value;
    long activeAt;

    Entry(V value, long now) {
      this.value = value;
      activeAt = now;
    }
  }

  Sessions(int limit, Consumer<V> onEnd) {
    this.limit = limit;
    this.onEnd = onEnd;
  }

  /** Returns an entry, and counts that as its activity. */
  @Nullable V touch(K key, long now) {
    Entry<V> entry = entries.get(key);
    if (entry == null) {
      return null;
    }
    entry.activeAt = now;
    return entry.value;
  }

  /** Tells whether {@link #makeRoom} would succeed. */
  boolean hasRoom(long now) {
    return entries.size() < limit
        || now - entries.values().iterator().next().activeAt >= REPLACEABLE;
  }

  /** Tells whether one more may be added, after ending another if need be. */
  boolean makeRoom(long now) {
    return entries.size() < limit || endOldest(now, REPLACEABLE);
  }

  void add(K key, V value, long now) {
    entries.put(key, new Entry<>(value, now));
  }

  void expire(long now) {
    while (endOldest(now, IDLE.toNanos())) {}
  }

  int size() {
    return entries.size();
  }

  private boolean endOldest(long now, long silence) {
    Iterator<Entry<V>> all = entries.values().iterator();
    Entry<V> oldest = all.hasNext() ? all.next() : null;
    if (oldest == null || now - oldest.activeAt < silence) {
      return false;
    }
    all.remove();
    onEnd.accept(oldest.value);
    return true;
  }
}
