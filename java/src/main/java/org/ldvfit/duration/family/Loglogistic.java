package org.ldvfit.duration.family;

import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** The log-logistic distribution, which has a mean only if the scale is below one. */
final class Loglogistic implements LocationScale {
  /** The incomplete beta function needs a scale below one, and loses digits as it nears one. */
  private static final double LARGEST_BETA_SCALE = 0.9;

  @Override
  public Law law() {
    return new LogisticLaw();
  }

  @Override
  public boolean isLogged() {
    return true;
  }

  @Override
  public List<String> metrics() {
    return List.of("aft", "po");
  }

  @Override
  public double meanShift(double scale) {
    double angle = Math.PI * scale;
    return scale < 1 ? Math.log(angle / Math.sin(angle)) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double meanSlope(double scale) {
    double angle = Math.PI * scale;
    return scale < 1 ? 1 - angle / Math.tan(angle) : Double.NaN;
  }

  @Override
  public double area(double limit, double location, double scale) {
    double z = (Math.log(limit) - location) / scale;
    if (scale >= LARGEST_BETA_SCALE || z < -700) {
      return LocationScale.super.area(limit, location, scale);
    }
    double tail = 1 / (1 + Math.exp(Math.abs(z)));
    return positiveMean(location, scale)
        * (z < 0
            ? RegularizedBeta.value(tail, scale, 1 - scale)
            : RegularizedBeta.complement(tail, 1 - scale, scale));
  }
}
