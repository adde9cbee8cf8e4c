package io.github.alfec.bench.sim;

import io.github.alfec.cli.report.Table;

/**
 * A simulated figure and its 95% confidence interval.
 *
 * @deprecated use {@link io.github.alfec.plan.Estimate}, in {@code fec-plan}
 */
@Deprecated
public record Estimate(double mean, double low, double high) {
  /** Returns the larger distance from the mean to an end. */
  public double margin() {
    return new io.github.alfec.plan.Estimate(mean, low, high).margin();
  }

  /** Formats it as percentages. */
  public String percent(int decimals) {
    return Double.isNaN(mean)
        ? "-"
        : Table.percent(mean, decimals) + " +-" + Table.fixed(100 * margin(), decimals);
  }
}
