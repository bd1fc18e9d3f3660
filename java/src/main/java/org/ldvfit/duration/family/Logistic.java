package org.ldvfit.duration.family;

/** The logistic distribution. */
final class Logistic extends Symmetrical {
  @Override
  public Law law() {
    return new LogisticLaw();
  }

  @Override
  public double positiveMean(double location, double scale) {
    return -scale * law().logSurvival(location / scale);
  }
}
