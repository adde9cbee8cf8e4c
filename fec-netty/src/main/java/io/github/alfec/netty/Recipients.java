package io.github.alfec.netty;

import io.github.alfec.stream.Sender;
import io.github.alfec.stream.limits.Warnings;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.send.StreamSender;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The recipients of one {@link FecSendHandler}: their limit, their timers and their counters. */
final class Recipients {
  /** At the limit, a recipient that has been silent for this long gives way to a new one. */
  private static final long STALE = 10_000_000_000L;

  private final PeerLimits limits;
  private final Warnings warnings = new Warnings();
  private final Timers<Recipient> timers = new Timers<>();
  private final long[] ofPast = new long[Sender.Counter.values().length];

  /** Least recently used first. */
  private final Map<InetSocketAddress, Recipient> byAddress = new LinkedHashMap<>(16, 0.75f, true);

  Recipients(PeerLimits limits) {
    this.limits = limits;
  }

  @Nullable Recipient get(InetSocketAddress address) {
    return byAddress.get(address);
  }

  List<Recipient> all() {
    return List.copyOf(byAddress.values());
  }

  /**
   * Tells whether there is room for another. Evicting one that is in use would evict all in turn.
   */
  boolean makeRoom(long now) {
    if (byAddress.size() >= limits.maxPeers()) {
      Recipient eldest = byAddress.values().iterator().next();
      if (now - eldest.activeAt >= STALE) {
        remove(eldest);
      } else if (warnings.isFirst(Recipients.class)) {
        warnings.log(
            "recipients beyond the limit of "
                + limits.maxPeers()
                + " get their packets without repair; raise PeerLimits.maxPeers");
      }
    }
    return byAddress.size() < limits.maxPeers();
  }

  void add(Recipient recipient) {
    byAddress.put(recipient.address, recipient);
    if (recipient.sender instanceof StreamSender own) {
      own.share(warnings);
    }
  }

  void schedule(Recipient recipient, long now) {
    long idle = recipient.activeAt + limits.idleTimeout().toNanos() - now;
    timers.set(recipient.timer, now + Math.min(idle, recipient.sender.nanosUntilTick(now)));
  }

  long nextDue() {
    return timers.next();
  }

  void tick(long now) {
    List<Recipient> due = new ArrayList<>();
    for (Recipient recipient = timers.poll(now); recipient != null; recipient = timers.poll(now)) {
      due.add(recipient);
    }
    for (Recipient recipient : due) {
      recipient.sender.tick(now);
      if (now - recipient.activeAt >= limits.idleTimeout().toNanos()) {
        remove(recipient);
      } else {
        schedule(recipient, now);
      }
    }
  }

  /** Sends all that a recipient has open, and keeps only its counters. */
  void remove(Recipient recipient) {
    byAddress.remove(recipient.address, recipient);
    timers.set(recipient.timer, Timers.NEVER);
    recipient.finish();
    for (Sender.Counter counter : Sender.Counter.values()) {
      ofPast[counter.ordinal()] += recipient.sender.count(counter);
    }
  }

  long count(Sender.Counter counter) {
    return ofPast[counter.ordinal()]
        + byAddress.values().stream().mapToLong(each -> each.sender.count(counter)).sum();
  }
}
