package org.ldvfit.normal;

/**
 * A standard normal variable restricted to an interval.
 *
 * @param lowerSlope the derivative of the log-probability in the lower end
 * @param upperSlope the same in the upper end
 */
public record Truncated(double lowerSlope, double upperSlope, double mean, double variance) {
  /** Below this width, against the density's own scale, the general formulas cancel badly. */
  private static final double NARROW = 1e-2;

  public static Truncated between(double a, double b) {
    if (a == Double.NEGATIVE_INFINITY) {
      if (b == Double.POSITIVE_INFINITY) {
        return new Truncated(0, 0, 0, 1);
      }
      double ratio = logSlope(b);
      return new Truncated(0, ratio, -ratio, 1 - ratio * (ratio + b));
    }
    if (b == Double.POSITIVE_INFINITY) {
      double ratio = logSlope(-a);
      return new Truncated(-ratio, 0, ratio, 1 - ratio * (ratio - a));
    }
    double logProbability = Normal.logInterval(a, b);
    double atLower = Math.exp(Normal.logDensity(a) - logProbability);
    double atUpper = Math.exp(Normal.logDensity(b) - logProbability);
    double middle = 0.5 * (a + b);
    if ((b - a) * (1 + Math.abs(middle)) < NARROW) {
      double variance = (b - a) * (b - a) / 12;
      return new Truncated(-atLower, atUpper, middle * (1 - variance), variance);
    }
    double mean = atLower - atUpper;
    return new Truncated(-atLower, atUpper, mean, 1 + (a - mean) * atLower - (b - mean) * atUpper);
  }

  /** As {@link Normal#logInterval}, but from the tables where one end is open. */
  static double logProbability(double a, double b) {
    double near =
        a == Double.NEGATIVE_INFINITY ? b : b == Double.POSITIVE_INFINITY ? -a : Double.NaN;
    return NormalTables.covers(near) ? Math.log(NormalTables.cdf(near)) : Normal.logInterval(a, b);
  }

  private static double logSlope(double x) {
    return NormalTables.covers(x) ? NormalTables.logSlope(x) : Normal.hazard(-x);
  }
}
