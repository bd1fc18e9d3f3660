package org.ldvfit.npmle.data;

/** Totals and running totals. */
public final class Sums {
  private Sums() {}

  public static double total(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** The sums of the first 0, 1, 2, ... values, up to all of them. */
  public static double[] heads(double[] values) {
    double[] sums = new double[values.length + 1];
    for (int j = 0; j < values.length; j++) {
      sums[j + 1] = sums[j] + values[j];
    }
    return sums;
  }

  /** The sums of the values from each place on, and a final zero. */
  public static double[] tails(double[] values) {
    double[] sums = new double[values.length + 1];
    for (int j = values.length - 1; j >= 0; j--) {
      sums[j] = sums[j + 1] + values[j];
    }
    return sums;
  }
}
