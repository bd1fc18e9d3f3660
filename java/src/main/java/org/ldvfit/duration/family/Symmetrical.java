package org.ldvfit.duration.family;

/** A distribution on the whole line that is symmetric about its location. */
abstract class Symmetrical implements LocationScale {
  @Override
  public final boolean isLogged() {
    return false;
  }

  @Override
  public final double meanShift(double scale) {
    return 0;
  }

  @Override
  public final double meanSlope(double scale) {
    return 0;
  }

  @Override
  public abstract double positiveMean(double location, double scale);

  @Override
  public final double area(double limit, double location, double scale) {
    return positiveMean(location, scale) - positiveMean(location - limit, scale);
  }
}
