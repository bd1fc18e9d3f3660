package org.ldvfit.npmle.algorithm;

/** Updates of an array where it lies, for loops that cannot afford a new one at each step. */
final class InPlace {
  private InPlace() {}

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
}
