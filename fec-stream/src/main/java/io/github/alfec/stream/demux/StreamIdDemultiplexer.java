package io.github.alfec.stream.demux;

import static java.util.Objects.requireNonNull;

import io.github.alfec.stream.receive.Claim;
import io.github.alfec.stream.receive.Demultiplexer;
import io.github.alfec.stream.receive.FlowTable;
import io.github.alfec.stream.receive.SourceFlow;
import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a stream by the id that its sender drew at random, so a restart is simply a new stream.
 * Only a recording brings an id twice: old datagrams after a long silence start the stream afresh.
 */
public final class StreamIdDemultiplexer implements Demultiplexer {
  private static final int MAX_ENDED = 1024;

  private final FlowTable flows;
  private final IntMap<Known> known = new IntMap<>();

  /** Streams that were dropped. They keep their place, so that repeats are not delivered again. */
  private final Set<Known> ended = new LinkedHashSet<>();

  private final class Known implements SourceFlow.Listener {
    final int id;
    @Nullable SourceFlow flow;
    long head;

    /** The latest block and datagram, and the time until which older ones are only repeats. */
    int base;

    int number;
    long repeatsUntil;

    /** Whether one old datagram has come since that time. */
    boolean replaySuspected;

    Known(int id) {
      this.id = id;
    }

    boolean isBehind(Header header) {
      int packets = header.base - base;
      int datagrams = (short) (header.number - number);
      // Repair that is spread is of an older block, and yet a newer datagram.
      return packets <= 0 && (packets < -Window.SIZE || datagrams <= 0 || datagrams > Window.SIZE);
    }

    @Override
    public void closed() {
      head = requireNonNull(flow).window.head();
      flow = null;
      ended.add(this);
      if (ended.size() > MAX_ENDED) {
        forget(ended.iterator().next());
      }
    }
  }

  /** Starts with no stream. */
  public StreamIdDemultiplexer(FlowTable flows) {
    this.flows = flows;
  }

  @Override
  public void source(Header header, Packet packet) {
    SourceFlow flow = flowOf(header, header.offset);
    long base = flow.window.unwrap32(header.base);
    flow.receive(base + header.offset, packet, false);
    flow.blockStartsAt(base);
    flow.observe(header.number);
    flow.update();
  }

  @Override
  public void repair(Header header, Packet datagram) {
    SourceFlow flow = flowOf(header, header.span);
    flow.repair(header, flow.window.unwrap32(header.base), datagram);
    flow.observe(header.number);
    flow.update();
  }

  @Override
  public Claim claim(Format.Kind kind, Header header, Packet datagram) {
    return known.get(header.streamId) != null ? Claim.PROVEN : Claim.NONE;
  }

  /** Returns a datagram's stream. If it is the first, we have listened since {@code offset}. */
  private SourceFlow flowOf(Header header, int offset) {
    Known stream = known.get(header.streamId);
    if (stream != null && stream.isBehind(header) && isReplayed(stream, header)) {
      if (stream.flow != null) {
        stream.flow.close();
      }
      forget(stream);
      stream = null;
    }
    boolean isNew = stream == null;
    if (stream == null) {
      stream = new Known(header.streamId);
      stream.head = Integer.toUnsignedLong(header.base) + offset;
      known.add(stream.id, stream);
    }
    SourceFlow flow = stream.flow != null ? stream.flow : start(stream, isNew);
    if (header.base == 0 && flow.window.head() < Window.SIZE) {
      // Whoever hears the first block is taken to have listened from the start.
      flow.listenedSince(0);
    }
    if (isNew || !stream.isBehind(header)) {
      stream.base = isNew || header.base - stream.base > 0 ? header.base : stream.base;
      stream.number = header.number;
      stream.repeatsUntil = flows.now() + flow.pace.silence(Run.FORGOTTEN_AFTER);
      stream.replaySuspected = false;
    }
    return flow;
  }

  /** One old datagram may be a stray, unless it is the stream's very first. */
  private boolean isReplayed(Known stream, Header header) {
    if (flows.now() < stream.repeatsUntil) {
      return false;
    }
    boolean replayed = stream.replaySuspected || (header.base == 0 && header.number == 0);
    stream.replaySuspected = true;
    return replayed;
  }

  private SourceFlow start(Known stream, boolean isNew) {
    ended.remove(stream);
    SourceFlow flow = flows.start(stream.id, stream.head, stream, null);
    if (isNew) {
      flow.window.startNoEarlierThan(0);
    } else {
      flow.listenedSince(stream.head);
    }
    stream.flow = flow;
    return flow;
  }

  private void forget(Known stream) {
    ended.remove(stream);
    known.remove(stream.id);
  }
}
