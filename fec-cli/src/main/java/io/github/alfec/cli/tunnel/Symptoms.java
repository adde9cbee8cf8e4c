package io.github.alfec.cli.tunnel;

import java.util.function.Consumer;

/** Names what is likely wrong when a tunnel runs, but cannot be doing its job. */
final class Symptoms {
  /** So many ticks show that it is no passing loss. */
  static final int TICKS = 24;

  private final TunnelSettings settings;
  private final Consumer<String> warnings;
  private boolean heard;
  private int unanswered;
  private int overwhelmed;

  Symptoms(TunnelSettings settings, Consumer<String> warnings) {
    this.settings = settings;
    this.warnings = warnings;
  }

  /** Notes a packet from another end. */
  void heard() {
    heard = true;
  }

  /** Takes the totals sent and malformed, and whether some link is at its most repair. */
  void tick(long sent, long malformed, boolean atMostRepair) {
    if (!heard && sent > 0 && ++unanswered == TICKS) {
      warnings.accept(
          "no answer from "
              + Sockets.name(settings.to())
              + "; is fec tunnel --server running there?");
    }
    if (!heard && settings.server() && malformed > 0) {
      warnings.accept(
          "datagrams that are not a tunnel's are dropped; clients send to an end without --server");
    }
    overwhelmed = atMostRepair ? overwhelmed + 1 : 0;
    if (overwhelmed == TICKS) {
      warnings.accept(
          "auto is at its most repair, and more than 0.1% may stay lost; a longer --max-delay helps"
              + " against bursts");
    }
  }
}
