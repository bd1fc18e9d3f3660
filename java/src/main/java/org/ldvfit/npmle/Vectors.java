package org.ldvfit.npmle;

/** Small operations on arrays. */
final class Vectors {
  private Vectors() {}

  static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  /** Adds a multiple of the change to the values. */
  static void add(double[] values, double multiple, double[] change) {
    for (int i = 0; i < values.length; i++) {
      values[i] += multiple * change[i];
    }
  }

  /** The sums of the first 0, 1, 2, ... values, up to all of them. */
  static double[] heads(double[] values) {
    double[] sums = new double[values.length + 1];
    for (int j = 0; j < values.length; j++) {
      sums[j + 1] = sums[j] + values[j];
    }
    return sums;
  }

  /** The sums of the values from each place on, and a final zero. */
  static double[] tails(double[] values) {
    double[] sums = new double[values.length + 1];
    for (int j = values.length - 1; j >= 0; j--) {
      sums[j] = sums[j + 1] + values[j];
    }
    return sums;
  }
}
