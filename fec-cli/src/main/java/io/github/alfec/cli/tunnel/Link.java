package io.github.alfec.cli.tunnel;

import io.github.alfec.Code;
import io.github.alfec.prs.AdaptiveRs;
import io.github.alfec.stream.LossReport;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What one end knows of another: the loss each way, and when to tell it. */
final class Link {
  /** The share of packets that {@code auto} lets stay lost in each direction. */
  private static final double RESIDUAL_LOSS = 0.001;

  /** A report covers the datagrams of about this many ticks, but enough to mean something. */
  private static final int TICKS_COVERED = 6;

  private static final int LEAST_COVERED = 100;

  /** A report joins no datagram that it might push over the MTU. */
  private static final int MAX_COMPANION = 1200;

  final InetSocketAddress peer;
  final AdaptiveRs adaptive = new AdaptiveRs(RESIDUAL_LOSS);
  final BlockLength blocks;

  /** What the peer last said of our datagrams. */
  @Nullable LossReport reported;

  long reportedAt;

  /** The code that {@code auto} last chose. */
  @Nullable Code code;

  private boolean hadCompanion;
  private int heard;
  private double heardLately;
  private @Nullable LossReport due;

  Link(InetSocketAddress peer, Duration maxDelay) {
    this.peer = peer;
    blocks = new BlockLength(maxDelay);
  }

  void hear(TunnelPacket packet, long now) {
    heard += packet.payload() == null ? 0 : 1;
    if (packet.report() != null) {
      reported = packet.report();
      reportedAt = now;
      adaptive.observe(reported.loss(), reported.burst());
    }
  }

  /** Tells whether {@code auto} sends all the repair that it ever will. */
  boolean isAtMostRepair() {
    return reported != null && code != null && code.symbolCount() >= 2 * code.sourceCount() + 3;
  }

  /** Returns the report that is due, if it can travel with a datagram of this length. */
  @Nullable LossReport reportFor(int length) {
    if (length > MAX_COMPANION) {
      return null;
    }
    hadCompanion = true;
    LossReport report = due;
    due = null;
    return report;
  }

  /**
   * Makes a new report, but only if data has come, so that an idle tunnel is silent.
   *
   * @param estimate gives the loss over so many datagrams
   * @return a report to send by itself, if no datagram is likely to take it along
   */
  @Nullable LossReport tick(IntFunction<Optional<LossReport>> estimate) {
    blocks.update();
    heardLately += heard - heardLately / TICKS_COVERED;
    LossReport report =
        heard == 0 ? null : estimate.apply((int) Math.max(LEAST_COVERED, heardLately)).orElse(null);
    LossReport alone = hadCompanion ? null : report != null ? report : due;
    due = hadCompanion ? report : null;
    hadCompanion = false;
    heard = 0;
    return alone;
  }
}
