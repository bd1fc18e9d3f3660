package org.ldvfit.duration.family;

import org.ldvfit.normal.Normal;

/** The lognormal distribution. */
final class Lognormal implements LocationScale {
  @Override
  public Law law() {
    return new NormalLaw();
  }

  @Override
  public boolean isLogged() {
    return true;
  }

  @Override
  public double meanShift(double scale) {
    return scale * scale / 2;
  }

  @Override
  public double meanSlope(double scale) {
    return scale * scale;
  }

  @Override
  public double logHazardAtZero(double location, double scale) {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double area(double limit, double location, double scale) {
    double z = (Math.log(limit) - location) / scale;
    return Math.exp(location + meanShift(scale) + Normal.logCdf(z - scale))
        + limit * Normal.cdf(-z);
  }
}
