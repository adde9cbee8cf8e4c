package io.github.alfec.netty;

import io.github.alfec.stream.schedule.Timers;
import io.netty.channel.ChannelHandlerContext;
import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.ScheduledFuture;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A handler's clock, and its one timer on the event loop. */
final class LoopTimer {
  /** The timer is not moved for less than this. */
  private static final long SLACK = 200_000;

  private final EventExecutor loop;
  private final LongSupplier nanoTime;
  private final long origin;
  private final Runnable task;
  private @Nullable ScheduledFuture<?> scheduled;
  private long scheduledFor = Timers.NEVER;

  LoopTimer(EventExecutor loop, LongSupplier nanoTime, Runnable task) {
    this.loop = loop;
    this.nanoTime = nanoTime;
    this.task = task;
    origin = nanoTime.getAsLong();
  }

  /** Reads something that belongs to an event loop, from any thread. */
  static <T> T read(@Nullable ChannelHandlerContext context, Supplier<T> value) {
    if (context == null || context.executor().inEventLoop()) {
      return value.get();
    }
    try {
      return CompletableFuture.supplyAsync(value, context.executor()).join();
    } catch (RejectedExecutionException shutDown) {
      return value.get();
    }
  }

  /** Returns the nanoseconds since the timer was made. */
  long now() {
    return nanoTime.getAsLong() - origin;
  }

  /** Makes sure that the task runs by a time. It may also run sooner. */
  void runBy(long due) {
    if (due < scheduledFor - SLACK && !loop.isShutdown()) {
      cancel();
      scheduledFor = due;
      scheduled = loop.schedule(this::run, Math.max(1, due - now()), TimeUnit.NANOSECONDS);
    }
  }

  void cancel() {
    if (scheduled != null) {
      scheduled.cancel(false);
    }
    scheduled = null;
    scheduledFor = Timers.NEVER;
  }

  private void run() {
    scheduled = null;
    scheduledFor = Timers.NEVER;
    task.run();
  }
}
