package io.github.alfec.stream.demux;

import static java.util.Objects.requireNonNull;

import io.github.alfec.stream.ReceiverOptions;
import io.github.alfec.stream.limits.Memory;
import io.github.alfec.stream.receive.Claim;
import io.github.alfec.stream.receive.Demultiplexer;
import io.github.alfec.stream.receive.FlowTable;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.wire.Format;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import java.util.ArrayList;
import java.util.List;

/** Sorts untouched RTP media into streams by SSRC, and ties repair to them. */
public final class SsrcDemultiplexer implements Demultiplexer {
  private final FlowTable flows;
  private final IntMap<Ssrc> ssrcs = new IntMap<>();
  private final List<Run> runs = new ArrayList<>();
  private final Timers<Ssrc> probations = new Timers<>();
  private final UnnamedRepair unnamed;

  /** For the datagrams that are held here. */
  private final Memory.Account account;

  /** Starts with no stream. */
  public SsrcDemultiplexer(FlowTable flows) {
    this.flows = flows;
    account = flows.resources.memory.newAccount(flows.tally, this::shed);
    unnamed = new UnnamedRepair(flows, runs, this::isInDoubt, account);
  }

  @Override
  public void source(Header header, Packet packet) {
    if (header.mayBeControl && ssrcs.get(header.streamId) == null) {
      flows.passThrough(packet);
    } else {
      ssrc(header.streamId).source(header.base, packet);
    }
  }

  @Override
  public void repair(Header header, Packet datagram) {
    if (header.unnamed) {
      unnamed.take(header, datagram);
    } else {
      ssrc(header.streamId).repair(header, datagram);
    }
  }

  @Override
  public Claim claim(Format.Kind kind, Header header, Packet datagram) {
    if (kind == Format.Kind.REPAIR && header.unnamed) {
      return unnamed.bestClaim(header, datagram);
    }
    Ssrc ssrc = ssrcs.get(header.streamId);
    if (ssrc == null) {
      return Claim.NONE;
    }
    Run run = kind == Format.Kind.SOURCE ? null : ssrc.nearest(header);
    return kind == Format.Kind.SOURCE || (run != null && run.distance(header) == 0)
        ? Claim.PROVEN
        : Claim.ADJACENT;
  }

  @Override
  public long nextDue() {
    return Math.min(probations.next(), unnamed.nextDue());
  }

  @Override
  public void decide(long time) {
    for (Ssrc ssrc = probations.poll(time); ssrc != null; ssrc = probations.poll(time)) {
      ssrc.judge();
    }
    unnamed.decide(time);
  }

  void began(Run run) {
    runs.add(run);
  }

  void heard(Run run) {
    unnamed.reconsider(run);
  }

  void ended(Run run) {
    runs.remove(run);
  }

  void forget(Ssrc ssrc) {
    ssrcs.remove(ssrc.id);
  }

  /** Notes a change in the bytes on an SSRC's probation, and when it ends, or NEVER. */
  void holds(Ssrc ssrc, int moreBytes, long endsAt) {
    probations.set(ssrc.timer, endsAt);
    account.charge(moreBytes);
  }

  private Ssrc ssrc(int id) {
    Ssrc ssrc = ssrcs.get(id);
    if (ssrc == null) {
      ssrc = new Ssrc(id, this, flows);
      ssrcs.add(id, ssrc);
    }
    return ssrc;
  }

  private boolean isInDoubt(Run run) {
    return probations.size() > 0 && requireNonNull(ssrcs.get(run.flow.id)).isInDoubt();
  }

  private void shed() {
    flows.tally.refuse(ReceiverOptions.Limit.BYTES, 0);
    unnamed.dropAll();
    for (Ssrc ssrc = probations.poll(Timers.NEVER);
        ssrc != null;
        ssrc = probations.poll(Timers.NEVER)) {
      ssrc.dismiss();
    }
  }
}
