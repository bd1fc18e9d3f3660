package org.ldvfit.duration.family;

import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;

/**
 * A distribution under which a time, or its logarithm, is a location plus a scale times an error.
 */
public interface LocationScale {
  /** The distribution of the standardised error. */
  Law law();

  /** Whether it is the logarithm of the time that has the location and scale. */
  boolean isLogged();

  /** The mean, or its log if the time is logged, less the location. It may be infinite. */
  double meanShift(double scale);

  /** The derivative of {@link #meanShift} in the log of the scale. */
  double meanSlope(double scale);

  /** NaN unless the distribution fixes its scale. */
  default double fixedScale() {
    return Double.NaN;
  }

  /** The metrics in which the coefficients can be read, the default first. */
  default List<String> metrics() {
    return List.of("aft");
  }

  /** A time on the scale where the model is linear. */
  default double linear(double time) {
    return isLogged() ? Math.log(Math.max(time, 0)) : time;
  }

  /**
   * For a logged time, the limit of the log hazard as the time goes to zero. This default is for a
   * hazard that starts as the time to the power 1 / scale - 1.
   */
  default double logHazardAtZero(double location, double scale) {
    return scale == 1 ? -location : Math.copySign(Double.POSITIVE_INFINITY, scale - 1);
  }

  /** The mean when negative values count as zero. */
  default double positiveMean(double location, double scale) {
    return Math.exp(location + meanShift(scale));
  }

  /**
   * The area under the survivor function from zero to a finite limit. This default is a quadrature
   * for a logged time, in v = log(limit / time), where the integrand has one peak, at or before the
   * location.
   */
  default double area(double limit, double location, double scale) {
    double z = (Math.log(limit) - location) / scale;
    UnivariateFunction integrand = v -> Math.exp(law().logSurvival(z - v / scale) - v);
    double knee = Math.min(Math.max(z * scale, 0), 700);
    return limit * (integral(integrand, 0, knee) + integral(integrand, knee, knee + 40));
  }

  private static double integral(UnivariateFunction integrand, double from, double to) {
    return to > from
        ? new IterativeLegendreGaussIntegrator(32, 1e-12, Double.MIN_NORMAL, 1, 10_000)
            .integrate(Integer.MAX_VALUE, integrand, from, to)
        : 0;
  }
}
