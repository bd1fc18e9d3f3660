package org.ldvfit.duration.family;

/** A constant hazard: the Weibull distribution with a scale of one. */
final class Exponential extends Weibull {
  @Override
  public double fixedScale() {
    return 1;
  }
}
