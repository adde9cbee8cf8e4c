package io.github.alfec.plan;

/** Sums for a ratio of two totals over independent blocks. */
final class Ratio {
  private double count;
  private double informative;
  private double x;
  private double y;
  private double xx;
  private double xy;
  private double yy;

  /** Adds blocks that each have this numerator and denominator. */
  void add(double top, double bottom, double blocks) {
    count += blocks;
    informative += bottom > 0 ? blocks : 0;
    x += blocks * top;
    y += blocks * bottom;
    xx += blocks * top * top;
    xy += blocks * top * bottom;
    yy += blocks * bottom * bottom;
  }

  void merge(Ratio other) {
    count += other.count;
    informative += other.informative;
    x += other.x;
    y += other.y;
    xx += other.xx;
    xy += other.xy;
    yy += other.yy;
  }

  /** Estimates by the delta method. */
  Estimate estimate() {
    if (y == 0) {
      return Estimate.NONE;
    }
    double ratio = x / y;
    double half =
        Estimate.Z
            * Math.sqrt(
                Math.max(0, xx - 2 * ratio * xy + ratio * ratio * yy)
                    * count
                    / Math.max(1, count - 1))
            / y;
    return new Estimate(ratio, Math.max(0, ratio - half), ratio + half);
  }

  /**
   * Estimates a ratio from 0 to 1. At either end no spread was seen, so Wilson's bound stands in.
   */
  Estimate share() {
    Estimate estimate = estimate();
    if (y > 0 && (x == 0 || x == y)) {
      return Estimate.ofShare(x == 0 ? 0 : informative, informative);
    }
    return new Estimate(estimate.mean(), estimate.low(), Math.min(1, estimate.high()));
  }
}
