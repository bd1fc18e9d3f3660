package org.ldvfit.duration.family;

import java.util.List;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The Weibull distribution, whose shape is one over the scale. */
class Weibull implements LocationScale {
  @Override
  public Law law() {
    return new ExtremeValueLaw();
  }

  @Override
  public boolean isLogged() {
    return true;
  }

  @Override
  public List<String> metrics() {
    return List.of("aft", "ph");
  }

  @Override
  public double meanShift(double scale) {
    return LogGamma.value(1 + scale);
  }

  @Override
  public double meanSlope(double scale) {
    return scale * Digamma.value(1 + scale);
  }

  /** An incomplete gamma function. Its series serves where the regularised one would underflow. */
  @Override
  public double area(double limit, double location, double scale) {
    double hazard = Math.exp((Math.log(limit) - location) / scale);
    if (hazard > scale + 1) {
      return positiveMean(location, scale) * RegularizedGamma.P.value(scale, hazard);
    }
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= hazard / (scale + k);
      sum += term;
    }
    return limit * Math.exp(-hazard) * sum;
  }
}
