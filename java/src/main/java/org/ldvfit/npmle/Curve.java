package org.ldvfit.npmle;

/**
 * Masses on classes. Within a class the data do not say where the mass lies, so what follows from a
 * curve is a pair of bounds.
 */
public record Curve(double[] lower, double[] upper, double[] mass) {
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
    double[] cdf = cdf();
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
      bounds[points.length + k] = Math.max(bounds[k], possibly == 0 ? 0 : cdf[possibly - 1]);
    }
    return bounds;
  }
}
