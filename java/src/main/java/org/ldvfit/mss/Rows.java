package org.ldvfit.mss;

/**
 * A model as linear inequalities: row r says that w[r], an element of M y*, lies between two
 * bounds, and equal bounds are an exact value. Rows are sorted by unit, and then by time.
 *
 * @param start where each unit's rows begin, followed by the number of rows
 * @param category for an ordered outcome, counted from zero: the thresholds on either side are
 *     added to the bounds. Otherwise null.
 * @param time in periods; null unless errors are autoregressive
 * @param initial the rows that open a dynamic panel and have their own equation; may be null
 * @param level which error a row has, in a covariance matrix; null for panel structures
 * @param reference the error that is subtracted from it, so that a row of M holds a 1 and a -1;
 *     null if M is the identity
 */
public record Rows(
    int[] start,
    double[] lower,
    double[] upper,
    int[] category,
    double[] time,
    boolean[] initial,
    int[] level,
    int[] reference) {

  public int units() {
    return start.length - 1;
  }

  public int count() {
    return lower.length;
  }

  int size(int unit) {
    return start[unit + 1] - start[unit];
  }

  int largestUnit() {
    int largest = 1;
    for (int unit = 0; unit < units(); unit++) {
      largest = Math.max(largest, size(unit));
    }
    return largest;
  }

  boolean isExact(int row) {
    return category == null && lower[row] == upper[row];
  }

  int thresholds() {
    int largest = 0;
    for (int row = 0; category != null && row < category.length; row++) {
      largest = Math.max(largest, category[row]);
    }
    return largest;
  }
}
