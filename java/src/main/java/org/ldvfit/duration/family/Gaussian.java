package org.ldvfit.duration.family;

import org.ldvfit.normal.Normal;

/** The normal distribution. */
final class Gaussian extends Symmetrical {
  @Override
  public Law law() {
    return new NormalLaw();
  }

  @Override
  public double positiveMean(double location, double scale) {
    return location * Normal.cdf(location / scale) + scale * Normal.density(location / scale);
  }
}
