package org.ldvfit.npmle.curve;

/**
 * One figure, such as the estimate or its standard error, for each statistic of a valuation study.
 */
public record WelfareStatistics(
    double meanLower,
    double meanInterpolated,
    double meanUpper,
    double medianLower,
    double medianUpper) {
  public static final int COUNT = 5;

  /** In the order of the fields, as a row of a table. */
  public double[] toArray() {
    return new double[] {meanLower, meanInterpolated, meanUpper, medianLower, medianUpper};
  }
}
