package org.ldvfit.duration.family;

/**
 * The function c(x) = log(1 - exp(-x)), with its first two derivatives in log x. Working in log x
 * keeps them bounded as x goes to zero.
 */
public record ExponentialCdf(double log, double first, double second) {
  /** Beyond this exp(-x) underflows. */
  private static final double CERTAIN = 745;

  /** Below this the series is exact to rounding, and the closed form cancels. */
  private static final double SMALL = 1e-4;

  static ExponentialCdf at(double x) {
    return x < SMALL ? series(x, Math.log(x)) : closedForm(x);
  }

  /** For an x that may underflow. */
  public static ExponentialCdf atLog(double logX) {
    double x = Math.exp(logX);
    return x < SMALL ? series(x, logX) : closedForm(x);
  }

  private static ExponentialCdf series(double x, double logX) {
    return new ExponentialCdf(logX - x / 2 + x * x / 24, 1 - x / 2 + x * x / 12, x * (x / 6 - 0.5));
  }

  private static ExponentialCdf closedForm(double x) {
    if (x > CERTAIN) {
      return new ExponentialCdf(0, 0, 0);
    }
    double survival = Math.exp(-x);
    double cdf = x < 1 ? -Math.expm1(-x) : 1 - survival;
    double first = x * survival / cdf;
    double log = x < 1 ? Math.log(cdf) : Math.log1p(-survival);
    return new ExponentialCdf(log, first, first * (1 - x - first));
  }
}
