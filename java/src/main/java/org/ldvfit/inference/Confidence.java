package org.ldvfit.inference;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.ldvfit.model.Inputs;
import org.ldvfit.normal.Normal;

/**
 * The level of an interval, and the distribution of an estimate over its standard error.
 *
 * @param degrees the degrees of freedom of a survey design; infinite for the normal distribution
 */
public record Confidence(double level, double degrees) {
  public static Confidence read(Inputs input) {
    return new Confidence(input.number("level"), input.number("degrees"));
  }

  /** The two-sided p-value of an estimate that lies this many standard errors from zero. */
  public double probability(double statistic) {
    if (Double.isInfinite(degrees) || Double.isNaN(statistic)) {
      return 2 * Normal.cdf(-Math.abs(statistic));
    }
    return RegularizedBeta.value(degrees / (degrees + statistic * statistic), degrees / 2, 0.5);
  }

  /** How many standard errors an interval reaches to each side. */
  public double reach() {
    return Double.isInfinite(degrees)
        ? Normal.quantile((1 + level) / 2)
        : new TDistribution(null, degrees, 1e-12).inverseCumulativeProbability((1 + level) / 2);
  }
}
