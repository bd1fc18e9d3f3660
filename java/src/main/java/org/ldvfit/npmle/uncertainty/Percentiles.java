package org.ldvfit.npmle.uncertainty;

import org.apache.commons.math3.util.KthSelector;

/** Percentiles as order statistics, which need no arithmetic on infinite values. */
final class Percentiles {
  /** Keeps a product such as 1000 * 0.025 from being rounded up to the next rank. */
  private static final double ROUNDING = 1e-9;

  private Percentiles() {}

  /**
   * The least value with at least this share of the values at or below it; NaN if there are none.
   */
  static double of(double[] values, double probability) {
    if (values.length == 0) {
      return Double.NaN;
    }
    int rank = (int) Math.max(1, Math.ceil(values.length * probability - ROUNDING));
    return new KthSelector().select(values.clone(), null, rank - 1);
  }
}
