package org.ldvfit.latent.errors;

/**
 * A model as linear inequalities: row r says that w[r], an element of M y*, lies between two
 * bounds, and equal bounds are an exact value. LatentBounds are sorted by unit, and then by time.
 *
 * @param start where each unit's rows begin, followed by the number of rows
 * @param category for an ordered outcome, counted from zero: the thresholds on either side are
 *     added to the bounds. Otherwise null.
 */
public record LatentBounds(
    int[] start, double[] lower, double[] upper, int[] category, Coordinates coordinates) {
  public static LatentBounds of(int[] start, Inequalities seen, Coordinates coordinates) {
    return new LatentBounds(start, seen.lower(), seen.upper(), seen.category(), coordinates);
  }

  public LatentBounds dividedBy(double scale) {
    return new LatentBounds(
        start, divided(lower, scale), divided(upper, scale), category, coordinates);
  }

  private static double[] divided(double[] bounds, double scale) {
    double[] divided = new double[bounds.length];
    for (int row = 0; row < bounds.length; row++) {
      divided[row] = bounds[row] / scale;
    }
    return divided;
  }

  /** The same bounds, for errors that are independent. */
  public LatentBounds pooled() {
    return new LatentBounds(start, lower, upper, category, Coordinates.NONE);
  }

  public double[] time() {
    return coordinates.time();
  }

  public boolean[] initial() {
    return coordinates.initial();
  }

  public int[] level() {
    return coordinates.level();
  }

  public int[] reference() {
    return coordinates.reference();
  }

  public int units() {
    return start.length - 1;
  }

  public int count() {
    return lower.length;
  }

  public int size(int unit) {
    return start[unit + 1] - start[unit];
  }

  public int largestUnit() {
    int largest = 1;
    for (int unit = 0; unit < units(); unit++) {
      largest = Math.max(largest, size(unit));
    }
    return largest;
  }

  public boolean isExact(int row) {
    return category == null && lower[row] == upper[row];
  }

  public int thresholds() {
    int largest = 0;
    for (int row = 0; category != null && row < category.length; row++) {
      largest = Math.max(largest, category[row]);
    }
    return largest;
  }

  /** For a covariance matrix, the order in which each unit's rows are taken: exact ones first. */
  public int[] naturalSequence() {
    int[] sequence = new int[level() == null ? 0 : count()];
    for (int unit = 0, next = 0; next < sequence.length; unit++) {
      for (boolean exact : new boolean[] {true, false}) {
        for (int t = 0; t < size(unit); t++) {
          if (isExact(start()[unit] + t) == exact) {
            sequence[next++] = t;
          }
        }
      }
    }
    return sequence;
  }
}
