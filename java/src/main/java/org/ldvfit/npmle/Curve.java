package org.ldvfit.npmle;

/**
 * Masses on classes. Within a class the data do not say where the mass lies, so what follows from a
 * curve is a pair of bounds.
 *
 * @param extremes null if the masses are unique, and otherwise the equally likely masses that lie
 *     earliest and those that lie latest
 */
public record Curve(double[] lower, double[] upper, double[] mass, double[][] extremes) {
  public Curve(double[] lower, double[] upper, double[] mass) {
    this(lower, upper, mass, null);
  }

  /** The maximum whose distribution function is the highest everywhere. */
  public Curve earliest() {
    return extremes == null ? this : new Curve(lower, upper, extremes[0]);
  }

  /** The maximum whose distribution function is the lowest everywhere. */
  public Curve latest() {
    return extremes == null ? this : new Curve(lower, upper, extremes[1]);
  }

  /** The distribution function at the upper end of each class. */
  public double[] cdf() {
    double[] cdf = new double[mass.length];
    double total = Vectors.sum(mass);
    double sum = 0;
    for (int j = 0; j < cdf.length; j++) {
      sum += mass[j];
      cdf[j] = sum / total;
    }
    return cdf;
  }

  /**
   * The least values of the distribution function at these points, which are in order, and then the
   * greatest. It is P(X < t) if intervals are closed on the left alone, and otherwise P(X <= t).
   */
  public double[] cdfBounds(double[] points, Closed closed) {
    double[] cdf = latest().cdf();
    double[] highest = extremes == null ? cdf : earliest().cdf();
    double[] bounds = new double[2 * points.length];
    int surely = 0;
    int possibly = 0;
    for (int k = 0; k < points.length; k++) {
      double t = points[k];
      while (surely < cdf.length
          && upper[surely] <= t
          && (closed != Closed.LEFT || lower[surely] < t)) {
        surely++;
      }
      while (possibly < cdf.length
          && (lower[possibly] < t || (closed == Closed.BOTH && lower[possibly] == t))) {
        possibly++;
      }
      bounds[k] = surely == 0 ? 0 : cdf[surely - 1];
      bounds[points.length + k] = Math.max(bounds[k], possibly == 0 ? 0 : highest[possibly - 1]);
    }
    return bounds;
  }
}
