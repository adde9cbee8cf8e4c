package io.github.alfec.webrtc.framing;

import io.github.alfec.stream.schedule.Timers;
import io.github.alfec.stream.send.Outlet;
import io.github.alfec.stream.send.RtpSequencer;
import io.github.alfec.stream.send.Sealer;
import io.github.alfec.stream.wire.Header;
import io.github.alfec.stream.wire.Packet;
import io.github.alfec.stream.wire.Rtp;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Gathers one SSRC's packets into blocks, and sends a parity packet for each check. */
final class MaskProtector implements RtpSequencer.InOrder {
  private final WebRtcProtection shared;
  private final Settings settings;
  private final Header header = new Header();
  private final Sealer sealer = this::seal;

  /** Only ULPFEC has one. */
  private final @Nullable Renumbering renumbering;

  /** The open block, and how far each packet's number on the wire is from the first. */
  private Packet[] sources = new Packet[0];

  private int[] distances = new int[0];
  private int count;
  private char base;
  private MaskPlans plans;
  private long openSince = Timers.NEVER;
  private char ownNumber = (char) ThreadLocalRandom.current().nextInt();

  MaskProtector(WebRtcProtection shared, int ssrc, int ownSsrc) {
    this.shared = shared;
    settings = shared.settings;
    header.streamId = ssrc;
    header.repairFlow = ownSsrc;
    plans = shared.plans();
    renumbering = settings.scheme == Scheme.ULPFEC ? new Renumbering() : null;
  }

  @Override
  public void send(Packet packet, Outlet outlet) {
    if (renumbering == null) {
      outlet.sendSource(packet.view());
      return;
    }
    int given = Rtp.number(packet);
    Rtp.setNumber(packet, 0, renumbering.assign(packet));
    if (settings.redType == Settings.NONE) {
      outlet.sendSource(packet.view());
    } else {
      Packet red = RedFormat.wrap(packet, settings.redType, List.of(), outlet.packets);
      outlet.sendSource(red.view());
      outlet.packets.give(red);
    }
    Rtp.setNumber(packet, 0, (char) given);
  }

  @Override
  public void add(long sequence, Packet packet, long takenAt) {
    if (renumbering != null && !renumbering.remembers(packet)) {
      shared.outlet.packets.give(packet);
      return;
    }
    char number = renumbering == null ? (char) sequence : renumbering.of(Rtp.number(packet));
    int step = count == 0 ? 0 : (char) (number - base - distances[count - 1]);
    if (count > 0 && (step == 0 || step >= settings.scheme.maskBits)) {
      close(false);
    }
    if (count == sources.length) {
      sources = Arrays.copyOf(sources, 2 * count + 4);
      distances = Arrays.copyOf(distances, sources.length);
    }
    if (count == 0) {
      plans = shared.plans();
      base = number;
    }
    distances[count] = count == 0 ? 0 : distances[count - 1] + step;
    sources[count++] = packet;
    openSince = Math.min(openSince, takenAt);
    if (count == plans.k) {
      close(false);
    }
  }

  @Override
  public void restart() {
    close(false);
  }

  @Override
  public long openSince() {
    return openSince;
  }

  @Override
  public void close(boolean asked) {
    if (count == 0) {
      return;
    }
    int[][] checks = plans.of(count);
    for (int c = 0; c < checks.length; c++) {
      // Gaps in the numbers can stretch a check beyond a mask, and then it is sent in pieces.
      for (int from = 0; from < checks[c].length; from += header.count) {
        shared.outlet.sendSpread(0, parity(checks[c], from), sealer, c, checks.length, false);
      }
    }
    shared.outlet.overhead.note(
        checks.length, (double) count * plans.most() / plans.k, count < plans.k, true);
    while (count > 0) {
      shared.outlet.packets.give(sources[--count]);
    }
    openSince = Timers.NEVER;
  }

  /** Returns the parity of as many of a check's members, from one on, as fit a mask. */
  private Packet parity(int[] check, int from) {
    int first = distances[check[from]];
    header.base = (char) (base + first);
    int[] members = MaskBits.begin(header);
    shared.sum.clear();
    for (int i = from;
        i < check.length && distances[check[i]] - first < settings.scheme.maskBits;
        i++) {
      members[header.count++] = distances[check[i]] - first;
      shared.sum.add(sources[check[i]]);
    }
    header.span = members[header.count - 1] + 1;
    ByteBuffer payload = shared.sum.describe(header.parity);
    Packet out = shared.outlet.packets.take(FlexFecFormat.MAX_HEADERS + payload.remaining());
    int timestamp = Rtp.timestamp(sources[count - 1]);
    if (renumbering != null) {
      UlpFecFormat.compose(out, settings.type, settings.redType, header, timestamp, payload);
    } else {
      FlexFecFormat.compose(
          settings.scheme == Scheme.FLEXFEC_03, out, settings.type, header, timestamp, payload);
    }
    return out;
  }

  private ByteBuffer seal(Packet datagram) {
    Rtp.setNumber(datagram, 0, renumbering == null ? ownNumber++ : renumbering.insert());
    return datagram.view();
  }
}
