package io.github.alfec.stream.schedule;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Orders things by when they are next due, without allocating. Those due at once keep the order in
 * which they were set.
 *
 * @param <T> the things
 */
public final class Timers<T> {
  /** The time of what is not due at all. */
  public static final long NEVER = Long.MAX_VALUE;

  /** A binary heap. */
  private final List<Timer<T>> heap = new ArrayList<>();

  private long settings;
  private long next = NEVER;

  /**
   * One thing's place in the order.
   *
   * @param <T> the thing
   */
  public static final class Timer<T> {
    private final T owner;
    private long due = NEVER;
    private long order;
    private int index;

    /** Starts unset. */
    public Timer(T owner) {
      this.owner = owner;
    }

    /** Tells whether it is set. */
    public boolean isSet() {
      return due != NEVER;
    }

    private boolean isBefore(Timer<T> other) {
      return due != other.due ? due < other.due : order < other.order;
    }
  }

  /** Returns the nanoseconds from one time until another, which may be past or {@link #NEVER}. */
  public static long until(long due, long now) {
    return due == NEVER ? NEVER : Math.max(0, due - now);
  }

  /** Sets a timer, or with {@link #NEVER} clears it. */
  public void set(Timer<T> timer, long due) {
    if (due == timer.due) {
      return;
    }
    if (timer.due != NEVER && due != NEVER && heap.size() == 1) {
      timer.due = due;
      next = due;
      return;
    }
    if (timer.due == NEVER) {
      timer.index = heap.size();
      heap.add(timer);
    }
    timer.due = due;
    timer.order = settings++;
    Timer<T> moved = due == NEVER ? heap.remove(heap.size() - 1) : timer;
    if (timer.index < heap.size()) {
      sift(moved, timer.index);
    }
    next = heap.isEmpty() ? NEVER : heap.get(0).due;
  }

  /** Returns when the first is due. */
  public long next() {
    return next;
  }

  /** Returns how many are set. */
  public int size() {
    return heap.size();
  }

  /** Clears the first timer and returns its owner, if it is due. */
  public @Nullable T poll(long now) {
    if (next > now || heap.isEmpty()) {
      return null;
    }
    Timer<T> first = heap.get(0);
    set(first, NEVER);
    return first.owner;
  }

  private void sift(Timer<T> timer, int start) {
    int at = start;
    while (at > 0 && timer.isBefore(heap.get((at - 1) / 2))) {
      at = moveTo(at, (at - 1) / 2);
    }
    for (int child = 2 * at + 1; child < heap.size(); child = 2 * at + 1) {
      child += child + 1 < heap.size() && heap.get(child + 1).isBefore(heap.get(child)) ? 1 : 0;
      if (!heap.get(child).isBefore(timer)) {
        break;
      }
      at = moveTo(at, child);
    }
    heap.set(at, timer);
    timer.index = at;
  }

  private int moveTo(int hole, int from) {
    heap.set(hole, heap.get(from));
    heap.get(hole).index = hole;
    return from;
  }
}
