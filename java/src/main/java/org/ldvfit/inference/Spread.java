package org.ldvfit.inference;

/** Estimates with their standard errors and the ends of their confidence intervals. */
public record Spread(double[] estimate, double[] error, double[] low, double[] high) {
  /** Room for the errors and intervals of these estimates. */
  static Spread around(double[] estimate) {
    int size = estimate.length;
    return new Spread(estimate, new double[size], new double[size], new double[size]);
  }

  /** Estimates alone, whose other arrays are empty. */
  public static Spread none(double[] estimate) {
    return new Spread(estimate, new double[0], new double[0], new double[0]);
  }
}
