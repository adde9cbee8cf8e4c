package io.github.alfec.stream.demux;

import static java.util.Objects.requireNonNull;

import io.github.alfec.stream.Receiver;
import io.github.alfec.stream.limits.Memory;
import io.github.alfec.stream.receive.Claim;
import io.github.alfec.stream.receive.FlowTable;
import io.github.alfec.stream.receive.Window;
import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Ties parity that names no stream, as in SMPTE 2022-1, to its media. Its sequence numbers give the
 * streams that it may belong to, and those that have all its packets can check it. It goes to a
 * stream only when no other remains, since the wrong one would rebuild a packet that nobody sent.
 * Until then it is held.
 */
final class UnnamedRepair {
  private static final int MAX_HELD = 512;
  private static final long MAX_HOLD = 2_000_000_000;

  /** With more pairs of a stream and a held packet, contested ones are only judged when due. */
  private static final int MAX_PAIRS = 2048;

  private final FlowTable flows;
  private final List<Run> runs;
  private final Predicate<Run> inDoubt;
  private final Memory.Account account;

  /** In the order that they came. */
  private final List<Held> held = new ArrayList<>();

  private final List<Held> spares = new ArrayList<>();
  private final Header header = new Header();
  private final Claims claims = new Claims();
  private long nextDue = Timers.NEVER;

  /** A parity packet that waits. */
  private static final class Held {
    Packet datagram;
    int portOffset;
    int base;
    int last;
    int count;
    long since;
    long due;

    /** If several streams may own it, how many were near it then. */
    int rivals;

    /** Whether it waits for something other than the media to reach its last member. */
    boolean contested;

    Held(Packet datagram) {
      this.datagram = datagram;
    }
  }

  /** What the streams say about one parity packet. */
  private static final class Claims {
    /** The stream with the best claim, that claim, and how many have it. */
    @Nullable Run run;

    Claim best = Claim.NONE;
    int equals;
    int standing;
    int near;

    /** Whether a stream that is near may be restarting, so that its claim means nothing. */
    boolean restarting;

    /** How long one of the standing streams may be silent without having ended. */
    long silence;
  }

  UnnamedRepair(FlowTable flows, List<Run> runs, Predicate<Run> inDoubt, Memory.Account account) {
    this.flows = flows;
    this.runs = runs;
    this.inDoubt = inDoubt;
    this.account = account;
  }

  void take(Header parsed, Packet datagram) {
    survey(parsed, datagram);
    if (isDecided(parsed, false)) {
      Run run = requireNonNull(claims.run);
      deliver(parsed, datagram);
      reconsider(run);
    } else {
      hold(parsed, datagram);
    }
  }

  Claim bestClaim(Header parsed, Packet datagram) {
    survey(parsed, datagram);
    return claims.best;
  }

  /** Looks again at the held packets that a change in a run may decide. */
  void reconsider(Run run) {
    for (int i = 0; i < held.size(); i++) {
      Held parity = held.get(i);
      long passed = run.flow.window.newest() - run.flow.window.unwrap16(parity.last);
      if (passed >= 0
          && (parity.contested ? runs.size() * held.size() <= MAX_PAIRS : passed < Window.SIZE / 16)
          && retry(i, false)) {
        i--;
      }
    }
  }

  long nextDue() {
    return nextDue;
  }

  void decide(long time) {
    for (int i = 0; i < held.size(); i++) {
      Held parity = held.get(i);
      if (parity.due > time) {
        continue;
      }
      if (retry(i, true)) {
        i--;
      } else if (time - parity.since < MAX_HOLD) {
        parity.due = parity.since + MAX_HOLD;
      } else {
        flows.drop(remove(i--), Receiver.Counter.LATE);
      }
    }
    findNextDue();
  }

  void dropAll() {
    while (!held.isEmpty()) {
      flows.resources.packets.give(remove(held.size() - 1));
    }
  }

  /** Tries a held packet again, and tells whether it has gone. */
  private boolean retry(int index, boolean due) {
    Held parity = held.get(index);
    Packet datagram = parity.datagram;
    flows.parseAgain(parity.portOffset, datagram, header);
    survey(header, datagram);
    if (claims.near < parity.rivals) {
      // A stream that has forgotten these packets, or has gone, has not shown that they aren't its.
      flows.drop(remove(index), Receiver.Counter.LATE);
      return true;
    }
    parity.rivals = claims.standing > 1 ? claims.near : 0;
    if (!isDecided(header, due && !hasRival(parity))) {
      parity.contested = claims.standing > 1 || claims.restarting;
      return false;
    }
    deliver(header, remove(index));
    return true;
  }

  private void survey(Header parsed, Packet datagram) {
    claims.run = null;
    claims.best = Claim.NONE;
    claims.equals = 0;
    claims.standing = 0;
    claims.near = 0;
    claims.restarting = false;
    claims.silence = 0;
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      Claim claim = run.isForgotten() ? Claim.NONE : run.flow.claim(parsed, datagram);
      claim = claim == Claim.REFUTED && run.mayBeMixed() ? Claim.POSSIBLE : claim;
      claims.restarting |= claim != Claim.NONE && inDoubt.test(run);
      claims.near += claim != Claim.NONE ? 1 : 0;
      if (claim.stands()) {
        claims.standing++;
        claims.silence = Math.max(claims.silence, run.flow.pace.pause(run.flow.allowance()));
      }
      if (claim.compareTo(claims.best) > 0) {
        claims.run = run;
        claims.best = claim;
        claims.equals = 0;
      }
      claims.equals += claim == claims.best ? 1 : 0;
    }
  }

  /** Tells whether the latest survey settles whose a packet is, or that it is nobody's. */
  private boolean isDecided(Header parsed, boolean due) {
    Run run = claims.run;
    if (run == null || (claims.restarting && claims.best != Claim.PROVEN)) {
      return false;
    }
    if (claims.best == Claim.PROVEN || claims.best == Claim.REFUTED) {
      return true;
    }
    Window window = run.flow.window;
    long base = window.unwrap16(parsed.base);
    if (claims.standing == 1) {
      // GStreamer sends a row's parity before the row's last member, which is then not lost.
      return due || base + parsed.span - 1 <= window.newest();
    }
    // The others have had time to show that they reach its packets, and have not.
    return due && claims.best == Claim.POSSIBLE && claims.equals == 1 && base >= window.start();
  }

  /** Two packets for the same members are two streams', or else repeats. */
  private boolean hasRival(Held parity) {
    for (int i = 0; i < held.size(); i++) {
      Held other = held.get(i);
      if (other.base == parity.base
          && other.last == parity.last
          && other.count == parity.count
          && claims.standing > 1
          && !Arrays.equals(
              other.datagram.data,
              other.datagram.from,
              other.datagram.to,
              parity.datagram.data,
              parity.datagram.from,
              parity.datagram.to)) {
        return true;
      }
    }
    return false;
  }

  private void deliver(Header parsed, Packet datagram) {
    Run run = requireNonNull(claims.run);
    if (claims.best == Claim.REFUTED) {
      refute(parsed, datagram);
    } else if (claims.best == Claim.PROVEN) {
      if (!run.trust.continues(parsed)) {
        // The packets before these may be those of the sender's earlier start.
        Window window = run.flow.window;
        window.spend(window.start(), window.unwrap16(parsed.base));
        run.flow.distrust();
      }
      run.trust.proven();
      run.trust.used(parsed);
      run.repair(parsed, datagram);
    } else if (run.trust.holds() && run.trust.continues(parsed) && !run.mayBeMixed()) {
      run.trust.used(parsed);
      run.repair(parsed, datagram);
    } else {
      flows.drop(datagram, Receiver.Counter.MALFORMED);
    }
  }

  private void refute(Header parsed, Packet datagram) {
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      if (run.flow.claim(parsed, datagram) == Claim.REFUTED) {
        run.trust.refuted();
        run.flow.distrust();
      }
    }
    flows.drop(datagram, Receiver.Counter.MALFORMED);
  }

  private void hold(Header parsed, Packet datagram) {
    if (held.size() == MAX_HELD) {
      flows.drop(remove(0), Receiver.Counter.LATE);
    }
    Held parity = spares.isEmpty() ? new Held(datagram) : spares.remove(spares.size() - 1);
    parity.datagram = datagram;
    parity.portOffset = parsed.portOffset;
    parity.base = parsed.base;
    parity.last = parsed.base + parsed.span - 1;
    parity.count = parsed.count;
    parity.rivals = claims.standing > 1 ? claims.near : 0;
    parity.since = flows.now();
    parity.contested = claims.standing > 1 || claims.restarting;
    long wait = claims.standing == 1 ? requireNonNull(claims.run).flow.allowance() : claims.silence;
    parity.due = parity.since + (claims.standing == 0 ? MAX_HOLD : Math.min(MAX_HOLD, wait));
    held.add(parity);
    account.charge(datagram.footprint());
    nextDue = Math.min(nextDue, parity.due);
  }

  private Packet remove(int index) {
    Held parity = held.remove(index);
    spares.add(parity);
    account.charge(-parity.datagram.footprint());
    if (parity.due <= nextDue) {
      findNextDue();
    }
    return parity.datagram;
  }

  private void findNextDue() {
    nextDue = Timers.NEVER;
    for (int i = 0; i < held.size(); i++) {
      nextDue = Math.min(nextDue, held.get(i).due);
    }
  }
}
