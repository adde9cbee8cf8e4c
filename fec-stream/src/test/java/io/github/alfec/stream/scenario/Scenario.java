package io.github.alfec.stream.scenario;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Code;
import io.github.alfec.stream.Framing;
import io.github.alfec.stream.LossReport;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.SenderOptions;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/** Senders, a network and a receiver in virtual time, and the record of what happened. */
public final class Scenario {
  public static final long MILLISECOND = 1_000_000;
  public static final long SECOND = 1000 * MILLISECOND;

  public final Framing framing;
  public final Endpoints endpoints;
  public final SplittableRandom random;
  public final Packets packets;
  public final List<Transit> wire = new ArrayList<>();

  /** The receiver's report after the last datagram. */
  public LossReport report;

  private final WebRtcWire webRtc;
  private final Code code;
  private final Route route;
  private final PriorityQueue<Event> events =
      new PriorityQueue<>(Comparator.comparingLong(Event::at).thenComparingLong(Event::order));
  private long now;
  private long order;
  private int senders;

  /** A datagram that was sent, and when its first copy arrived, or -1. */
  public record Transit(int sender, int port, ByteBuffer bytes, long sentAt, long arrivedAt) {
    public boolean arrived() {
      return arrivedAt >= 0;
    }
  }

  /** Says after how long each copy of a datagram arrives. */
  public interface Route {
    long[] delays(int port, byte[] datagram, long now);
  }

  /** A sender that the traffic can use, and kill. */
  public final class Origin {
    public final int id = senders++;
    private final Endpoints.Source source;
    private final int host;
    private boolean dead;

    private Origin(int host, SenderOptions options) {
      this.host = host;
      source = endpoints.newSender(code, options, this::carry);
    }

    /** Makes a packet, which counts as sent now. */
    public byte[] make(int ssrc, int number, int length) {
      return packets.make(id, ssrc, number, length, now);
    }

    public void send(byte[] packet) {
      source.send(packet);
    }

    public void send(int ssrc, int number, int length) {
      send(make(ssrc, number, length));
    }

    public void closeBlock() {
      source.closeBlock();
    }

    public void kill() {
      dead = true;
    }

    private void carry(int port, byte[] datagram) {
      if (!dead) {
        long[] delays = route.delays(port, datagram, now);
        long first = Arrays.stream(delays).map(delay -> now + delay).min().orElse(-1);
        wire.add(new Transit(id, port, ByteBuffer.wrap(datagram), now, first));
        for (long delay : delays) {
          at(now + delay, () -> endpoints.receive(host, port, datagram));
        }
      }
    }
  }

  private record Event(long at, long order, Runnable action) {}

  public Scenario(
      Endpoints.Factory way,
      Framing framing,
      Code code,
      ReceiverOptions options,
      Route route,
      long seed) {
    this.framing = framing;
    webRtc = isWebRtc() ? WebRtcWire.of(framing.name()) : null;
    this.code = code;
    this.route = route;
    random = new SplittableRandom(seed);
    packets = new Packets(framing, seed);
    endpoints = way.open(framing, options, () -> now, packet -> packets.delivered(packet, now));
  }

  public boolean carriesRtp() {
    return !List.of("datagram", "ts", "rlc").contains(family());
  }

  /** Returns the framing's name without its parameters. */
  public String family() {
    return framing.name().split(":", 2)[0];
  }

  boolean isWebRtc() {
    return carriesRtp() && framing.portOffsets().size() == 1;
  }

  /** Returns the packet that a datagram carries as itself, or -1; for RTP and {@code rlc}. */
  int mediaIndex(Transit transit) {
    if (transit.port() != 0 || transit.bytes().getChar(0) == 0x80c8) {
      return -1;
    }
    ByteBuffer plain = webRtc != null ? webRtc.plain(transit.bytes()) : transit.bytes();
    return plain.get(1) == 96 ? Packets.indexAt(plain, 0) : -1;
  }

  public Origin newSender(int host, SenderOptions options) {
    return new Origin(host, options);
  }

  public void at(long time, Runnable action) {
    events.add(new Event(time, order++, action));
  }

  /** Repeats an action, which is told its turn, at even times. */
  public void every(long interval, long from, long until, IntConsumer action) {
    for (int i = 0; from + i * interval < until; i++) {
      int turn = i;
      at(from + i * interval, () -> action.accept(turn));
    }
  }

  /** Runs until nothing is left to happen. Nothing is flushed: the timers must do it all. */
  public Scenario run() {
    for (int idleTicks = 0; ; ) {
      long wait = endpoints.nanosUntilTick();
      if (!events.isEmpty() && events.peek().at - now < wait) {
        Event event = events.remove();
        now = Math.max(now, event.at);
        event.action.run();
        idleTicks = 0;
        report = events.isEmpty() ? endpoints.report() : report;
      } else if (wait == Long.MAX_VALUE) {
        return this;
      } else {
        idleTicks = wait == 0 ? idleTicks + 1 : 0;
        assertTrue(idleTicks < 100, "ticks are asked for, and achieve nothing");
        now += wait;
        endpoints.tick();
      }
    }
  }

  public long count(Receiver.Counter counter) {
    return endpoints.count(counter);
  }
}
