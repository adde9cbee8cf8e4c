package io.github.alfec.plan;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A simulated figure and its 95% confidence interval. All three are NaN if nothing was observed.
 *
 * @param mean the figure
 * @param low the interval's lower end
 * @param high its upper end
 */
public record Estimate(double mean, double low, double high) {
  static final double Z = 1.96;
  static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, Double.NaN);

  /** Wilson's interval, which holds near 0 and 1 too. */
  static Estimate ofShare(double hits, double trials) {
    double share = hits / trials;
    double middle = share + Z * Z / (2 * trials);
    double half = Z * Math.sqrt(share * (1 - share) / trials + Z * Z / (4 * trials * trials));
    double scale = 1 + Z * Z / trials;
    return new Estimate(
        share,
        Math.max(0, Math.min(share, (middle - half) / scale)),
        Math.min(1, Math.max(share, (middle + half) / scale)));
  }

  /**
   * Measures the interval.
   *
   * @return the larger distance from the mean to an end
   */
  public double margin() {
    return Math.max(high - mean, mean - low);
  }

  /**
   * Formats it as a percentage.
   *
   * @param decimals how many
   * @return {@code 1.25% +-0.04}; or only the bound, as {@code under 0.04%}, where the figure would
   *     read as 0% or 100% and may not be
   */
  public String percent(int decimals) {
    if (Double.isNaN(mean)) {
      return "-";
    }
    String figure = format(mean, decimals, RoundingMode.HALF_UP);
    if (margin() < 1e-12) {
      return figure + "%";
    } else if (figure.equals(format(0, decimals, RoundingMode.HALF_UP))) {
      return "under " + format(high, decimals, RoundingMode.CEILING) + "%";
    } else if (figure.equals(format(1, decimals, RoundingMode.HALF_UP)) && high <= 1) {
      return "over " + format(low, decimals, RoundingMode.FLOOR) + "%";
    }
    return figure + "% +-" + format(margin(), decimals, RoundingMode.CEILING);
  }

  private static String format(double share, int decimals, RoundingMode rounding) {
    return BigDecimal.valueOf(share).movePointRight(2).setScale(decimals, rounding).toPlainString();
  }
}
