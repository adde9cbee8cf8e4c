package io.github.alfec.cli;

import io.github.alfec.Spec;
import io.github.alfec.stream.Framing;

/**
 * The {@code --redundancy} option: its value, and the code that it stands for when none is given.
 */
final class Redundancy {
  private static final int MAX_SYMBOLS = 255;

  private Redundancy() {}

  /** Reads {@code 20%} or {@code 0.2}. */
  static double parse(String text) {
    double share;
    try {
      share = Spec.parse("option:share=" + text).number("share", 0, 100);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "--redundancy takes a share such as 20% or 0.2, not '" + text + "'", e);
    }
    if (share > 1 && !text.contains("%")) {
      throw new IllegalArgumentException(
          "--redundancy "
              + text
              + " would be "
              + Spec.format(100 * share)
              + "%; write "
              + text.strip()
              + "%, or "
              + Spec.format(100 * share)
              + "% for that much");
    }
    return share;
  }

  /** Returns a code whose full blocks have at least a share of repair. */
  static String codeFor(Framing framing, double share) {
    if (framing.name().startsWith("cop3")) {
      return matrixFor(share);
    }
    switch (RelayCommand.family(framing)) {
      case "rlc" -> {
        return slidingFor(framing, share);
      }
      case "red" -> {
        return "masks:k=1,n=" + (1 + (int) Math.min(8, Math.ceil(share)));
      }
      case "flexfec-03", "flexfec", "ulpfec" -> {
        // The longest block that fits ULPFEC's mask, with its parity among the next one's numbers.
        int k = (int) Math.max(4, Math.min(48 / (1 + share), Math.max(20, 2 / share)));
        return "masks:k="
            + k
            + ",n="
            + (k + Math.min(2 * k, (int) Math.ceil(k * share * (1 - 1e-12))));
      }
      default -> {}
    }
    // Seven symbols of a transport stream share a datagram, so its blocks need more of them.
    int wanted = framing.name().equals("ts") ? 200 : (int) Math.min(200, Math.max(20, 4 / share));
    int k = Math.max(1, Math.min(wanted, (int) ((MAX_SYMBOLS - 1) / (1 + share))));
    return "rs:k=" + k + ",n=" + (k + (int) Math.ceil(k * share * (1 - 1e-12))) + ",matrix=cauchy";
  }

  /** Returns the shortest group whose repair is the share, or little more. */
  private static String slidingFor(Framing framing, double share) {
    Spec parameters = Spec.parse(framing.name());
    int most =
        parameters.has("window") ? Math.min(100, parameters.integer("window", 1, 4095)) : 100;
    int k = 1;
    while (k < most && Math.ceil(k * share * (1 - 1e-12)) > k * share * 1.05) {
      k++;
    }
    return "rlc:k="
        + k
        + ",n="
        + (k + (int) Math.ceil(k * share * (1 - 1e-12)))
        + (parameters.has("field") ? ",field=" + parameters.text("field") : "");
  }

  /** Returns a matrix that all equipment handles, with at most the share if there is one. */
  private static String matrixFor(double share) {
    boolean both = share >= 0.2;
    int rows = (int) Math.max(4, Math.min(20, Math.ceil((both ? 2 : 1) / share - 1e-9)));
    return both
        ? "cop3:columns=" + rows + ",rows=" + rows
        : "cop3:columns=" + 100 / rows + ",rows=" + rows + ",parity=columns";
  }
}
