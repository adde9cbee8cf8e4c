package io.github.alfec.stream.receive;

import io.github.alfec.stream.LossReport;
import io.github.alfec.stream.PacketSink;
import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.limits.Resources;
import io.github.alfec.stream.limits.Tally;
import io.github.alfec.stream.schedule.Clock;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The streams of one receiver: their timers, their limit, and which one follows which. */
public final class FlowTable {
  private static final long SECOND = 1_000_000_000;

  /** The silence after which a stream counts for nothing in a report or against the limit. */
  private static final long IDLE = 2 * SECOND;

  /** The silence after which its memory is given back. */
  private static final long EXPIRY = 300 * SECOND;

  /** What all streams share. */
  public final Resources resources;

  /** The receiver's counters. */
  public final Tally tally;

  /** The application's sink. */
  public final PacketSink sink;

  final ReceiverParts parts;

  /** Oldest first. */
  private final List<SourceFlow> flows = new ArrayList<>();

  private final Timers<SourceFlow> timers = new Timers<>();
  private final Clock clock;
  private @Nullable SourceFlow latest;
  private long sweptAt;

  /** A stream that has been silent since another began: perhaps its sender restarted. */
  private @Nullable SourceFlow predecessor;

  private @Nullable SourceFlow successor;
  private boolean surelyEnded;

  FlowTable(ReceiverParts parts, Resources resources, Clock clock, PacketSink sink) {
    this.parts = parts;
    this.resources = resources;
    this.clock = clock;
    this.sink = sink;
    tally = resources.newTally();
  }

  /** Returns the receiver's time. */
  public long now() {
    return clock.now();
  }

  /** Parses a repair datagram that was held. */
  public void parseAgain(int portOffset, Packet datagram, Header header) {
    parts.format().restore(datagram);
    parts.format().parse(portOffset, datagram, header);
  }

  /**
   * Starts following a stream, in place of the least active one if there are too many.
   *
   * @param ended the stream that it is known to replace, if there is one
   */
  public SourceFlow start(
      int id, long first, SourceFlow.Listener listener, @Nullable SourceFlow ended) {
    if (flows.size() >= resources.options.limit(ReceiverOptions.Limit.STREAMS)) {
      evict();
    }
    SourceFlow flow = new SourceFlow(this, id, first, listener);
    flows.add(flow);
    if (resources.hasEvictedOfLate()) {
      // It may be one that was dropped, whose repair would rebuild packets already delivered.
      flow.window.startNoEarlierThan(first);
    }
    SourceFlow before = ended != null && flows.contains(ended) ? ended : latest;
    if (before != null && (before == ended || before.pace.isKnown())) {
      release();
      predecessor = before;
      successor = flow;
      surelyEnded = before == ended;
      before.deadlines.setSupersededAt(now());
      timers.set(before.timer, now());
    }
    return flow;
  }

  /** Counts a datagram as dropped, and recycles it. */
  public void drop(Packet datagram, Receiver.Counter why) {
    tally.count(why);
    resources.packets.give(datagram);
  }

  /** Hands on a datagram that is not media, and recycles it. */
  public void passThrough(Packet datagram) {
    sink.passThrough(datagram.view());
    resources.packets.give(datagram);
  }

  long nextDue() {
    return timers.next();
  }

  void tick() {
    for (SourceFlow flow = timers.poll(now()); flow != null; flow = timers.poll(now())) {
      flow.update();
    }
    if (now() - sweptAt >= SECOND) {
      sweptAt = now();
      for (int i = flows.size() - 1; i >= 0; i--) {
        SourceFlow flow = flows.get(i);
        if (flow.isSettled() && now() - flow.pace.activeAt() > flow.pace.silence(EXPIRY)) {
          flow.close();
        }
      }
    }
  }

  void flush() {
    // Of a copy, since one stream's last decoding can make another shed, and so close.
    List.copyOf(flows).forEach(SourceFlow::flush);
  }

  void close() {
    while (!flows.isEmpty()) {
      flows.get(0).close();
    }
  }

  LossReport report(int datagrams) {
    LossEstimator.Sample sample = new LossEstimator.Sample();
    long newest = latest == null ? now() : latest.pace.activeAt();
    for (SourceFlow flow : flows) {
      if (!isIdle(flow, newest)) {
        flow.estimator.addTo(sample, datagrams);
      }
    }
    return sample.report();
  }

  /** Returns until when a stream holds its first packets. */
  long startsAt(SourceFlow flow) {
    long own = flow.deadlines.startsAt();
    return flow == successor && predecessor != null && !predecessor.isSettled()
        ? Math.max(own, flow.deadlines.followsAt())
        : own;
  }

  void heard(SourceFlow flow, boolean advanced) {
    latest = flow;
    if (flow == predecessor && advanced && !surelyEnded) {
      flow.deadlines.setSupersededAt(Timers.NEVER);
      release();
    }
  }

  void updated(SourceFlow flow, long due) {
    timers.set(flow.timer, due);
    if (flow == predecessor && due == Timers.NEVER) {
      flow.deadlines.setSupersededAt(Timers.NEVER);
      release();
    }
  }

  void closed(SourceFlow flow) {
    flows.remove(flow);
    latest = latest == flow ? null : latest;
    successor = successor == flow ? null : successor;
    updated(flow, Timers.NEVER);
  }

  /** Lets the successor go on, from the next tick. */
  private void release() {
    if (predecessor != null && !surelyEnded) {
      predecessor.deadlines.setSupersededAt(Timers.NEVER);
    }
    if (successor != null) {
      timers.set(successor.timer, now());
    }
    predecessor = null;
    successor = null;
  }

  private void evict() {
    SourceFlow least = flows.get(0);
    for (SourceFlow flow : flows) {
      least = activity(flow) < activity(least) ? flow : least;
    }
    if (activity(least) > 0) {
      tally.refuse(ReceiverOptions.Limit.STREAMS, 0);
      resources.noteEviction();
    }
    least.close();
  }

  private long activity(SourceFlow flow) {
    return isIdle(flow, now()) ? 0 : 1 + flow.pace.datagrams();
  }

  private static boolean isIdle(SourceFlow flow, long time) {
    return time - flow.pace.activeAt() > flow.pace.silence(IDLE);
  }
}
