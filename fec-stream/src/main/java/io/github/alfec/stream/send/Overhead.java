package io.github.alfec.stream.send;

import io.github.alfec.Code;
import io.github.alfec.stream.block.FullRank;
import io.github.alfec.stream.limits.Warnings;

/** Warns once when a sender sends far more than its code's share. */
public final class Overhead {
  /** A few short blocks, as at the end of a stream, are no cause for a warning. */
  private static final int SHORT_BLOCKS = 8;

  private final boolean hasRedundancy;
  private Warnings warnings = new Warnings();
  private int shortBlocks;
  private double sent;
  private double usual;

  Overhead(boolean hasRedundancy) {
    this.hasRedundancy = hasRedundancy;
  }

  void use(Warnings shared) {
    warnings = shared;
  }

  /** Notes the symbols that a block got, and those that its packets would cost in a full block. */
  public void note(int symbols, double usualSymbols, boolean isShort, boolean systematic) {
    sent += symbols;
    usual += usualSymbols;
    if (!isShort || ++shortBlocks < SHORT_BLOCKS) {
      return;
    }
    if (sent > 2 * usual && !(hasRedundancy && systematic) && warnings.isFirst(Overhead.class)) {
      warnings.log(
          "a sender's short blocks cost "
              + Math.round(sent / usual)
              + " times its code's share of repair; to give each block repair in proportion to its"
              + " packets, "
              + (systematic ? "" : "choose a systematic code and ")
              + "set SenderOptions.withRedundancy");
    }
    shortBlocks = 0;
    sent = 0;
    usual = 0;
  }

  /** Notes that a code is sent with more symbols than its n. */
  public void warnOfRank(Code code, int symbols) {
    if (warnings.isFirst(FullRank.class)) {
      warnings.log(
          code.spec()
              + " would lose packets on a link that loses none, so each block is sent with "
              + symbols
              + " symbols; raise n, or choose a systematic code");
    }
  }
}
