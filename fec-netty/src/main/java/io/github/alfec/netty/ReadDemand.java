package io.github.alfec.netty;

import io.netty.channel.ChannelConfig;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import java.util.function.LongSupplier;

/**
 * Watches whether the application wants a channel to read, and is a clock that stands while it does
 * not. Datagrams wait in the socket then, so that time must not count against them. It is
 * thread-safe, since the receiving handler may run on an executor of its own.
 */
final class ReadDemand extends ChannelOutboundHandlerAdapter {
  private final ChannelConfig config;
  private final LongSupplier realTime;
  private final Runnable whenResumed;

  /** Whether a read has been asked for by hand, and has yielded nothing yet. */
  private boolean asked;

  private boolean wasPaused;
  private long checkedAt;
  private long elapsed;

  ReadDemand(ChannelConfig config, LongSupplier realTime, Runnable whenResumed) {
    this.config = config;
    this.realTime = realTime;
    this.whenResumed = whenResumed;
    checkedAt = realTime.getAsLong();
  }

  synchronized boolean isPaused() {
    return !asked && !config.isAutoRead();
  }

  /** Notes that the application is about to get what it asked for. */
  synchronized void met() {
    asked = false;
  }

  synchronized long nanoTime() {
    catchUp();
    return elapsed;
  }

  private void catchUp() {
    long now = realTime.getAsLong();
    boolean paused = isPaused();
    elapsed += paused || wasPaused ? 0 : now - checkedAt;
    checkedAt = now;
    wasPaused = paused;
  }

  @Override
  public void read(ChannelHandlerContext context) {
    if (noteRead()) {
      whenResumed.run();
    }
    context.read();
  }

  /** Tells whether the clock may have stood until now. */
  private synchronized boolean noteRead() {
    boolean resumes = wasPaused || !config.isAutoRead();
    if (resumes) {
      catchUp();
      wasPaused = false;
    }
    asked = !config.isAutoRead();
    return resumes;
  }
}
