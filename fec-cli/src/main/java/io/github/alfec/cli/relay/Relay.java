package io.github.alfec.cli.relay;

import io.github.alfec.cli.capture.UdpPacket;
import io.github.alfec.stream.DatagramSink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/**
 * Moves datagrams from an input, through a stage, to an output, until the end or a stop. The stage
 * lives in the input's time, and is ticked in it whenever it asks.
 */
public final class Relay implements DatagramSink {
  private static final long SECOND = 1_000_000_000;
  private static final long POLL = SECOND / 20;

  /** The most that is played of a pause in a file, and that time runs on after the input's end. */
  private static final long MAX_PAUSE = 10 * SECOND;

  /** Lets time pass for a stage that asks for a tick at once, again and again. */
  private static final long RETRY = 10_000;

  private final Input input;
  private final Output output;
  private final Timer timer;
  private volatile boolean stopped;
  private boolean paced;
  private boolean started;

  /** The stage's time, and how long after it the stage wants its next tick. */
  private long now;

  private long untilTick = Long.MAX_VALUE;

  /** The stage's time at the latest packet, and the real time at which that is played. */
  private long packetAt;

  private long playedAt;

  /** Joins an input to an output; if {@code paced}, a file is played at the speed of its times. */
  public Relay(Input input, Output output, boolean paced) {
    this(input, output, paced, Timer.SYSTEM);
  }

  Relay(Input input, Output output, boolean paced, Timer timer) {
    this.input = input;
    this.output = output;
    this.paced = paced;
    this.timer = timer;
  }

  /** Makes {@link #run} flush and return soon. Any thread may call this. */
  public void stop() {
    stopped = true;
  }

  /** Only what is written waits for its time, so a tick that sends nothing holds nothing up. */
  @Override
  public void accept(int portOffset, ByteBuffer datagram) {
    long due = playingTime();
    while (paced && !stopped && timer.now() < due) {
      timer.sleep(Math.min(POLL, due - timer.now()));
    }
    try {
      output.write(now, portOffset, datagram);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a stage's counters and those of the two ends, on one line. */
  public String counters(Stage stage) {
    return stage.counters() + output.counters() + input.counters();
  }

  /**
   * Runs a stage whose sink is this relay.
   *
   * @param idleNanos a live input ends this long after its last datagram
   * @param status hears the counters each second while they change
   */
  public void run(Stage stage, long idleNanos, Consumer<String> status) throws IOException {
    long reportAt = timer.now() + SECOND;
    String reported = counters(stage);
    while (!stopped) {
      UdpPacket packet = input.next(timeout());
      if (packet != null) {
        deliver(stage, packet);
      } else if (!input.isLive() || (started && timer.now() - packetAt > idleNanos)) {
        break;
      } else {
        tick(stage, timer.now());
        output.idle();
      }
      if (timer.now() >= reportAt && !reported.equals(counters(stage))) {
        reported = counters(stage);
        reportAt = timer.now() + SECOND;
        status.accept(reported);
      }
    }
    finish(stage);
  }

  /** The stage's time is that of an arrival, so some of its wait has gone by already. */
  private long timeout() {
    long behind = input.isLive() ? Math.max(0, timer.now() - now) : 0;
    return Math.max(0, Math.min(POLL, untilTick - behind));
  }

  private void deliver(Stage stage, UdpPacket packet) throws IOException {
    tickUntil(stage, packet.nanos());
    now = Math.max(now, packet.nanos());
    playedAt = started ? playingTime() : timer.now();
    packetAt = now;
    started = true;
    stage.accept(packet.port() - input.port(), packet.payload(), now);
    tick(stage, now);
  }

  private void finish(Stage stage) throws IOException {
    if (input.isLive()) {
      // What has already arrived still goes through, unless more keeps coming.
      for (long end = timer.now() + SECOND; timer.now() < end; ) {
        UdpPacket packet = input.next(POLL / 10);
        if (packet == null) {
          break;
        }
        deliver(stage, packet);
      }
      tick(stage, timer.now());
      // From here on the stage's time runs ahead of the clock, as it does in a file.
      packetAt = now;
      playedAt = now;
      paced = true;
    } else if (!stopped) {
      tickUntil(stage, now + MAX_PAUSE);
    }
    stage.finish();
    tick(stage, now);
    tickUntil(stage, now + MAX_PAUSE);
  }

  /** Makes the ticks that fall due up to a time, each at its own. */
  private void tickUntil(Stage stage, long time) throws IOException {
    while (time > now && untilTick <= time - now) {
      tick(stage, untilTick > 0 ? now + untilTick : Math.min(time, now + RETRY));
      output.idle();
    }
  }

  private void tick(Stage stage, long time) {
    now = Math.max(now, time);
    untilTick = stage.tick(now);
  }

  private long playingTime() {
    return playedAt + Math.min(now - packetAt, MAX_PAUSE);
  }
}
