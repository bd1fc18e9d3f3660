package org.ldvfit.inference;

import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The likelihood-ratio test of a model within a larger one.
 *
 * @param restrictions how many parameters the smaller model fixes
 * @param onBoundary how many of those it fixes at an end of their range
 */
public record RatioTest(double smaller, double larger, int restrictions, int onBoundary) {
  /** Simulation or rounding can leave the larger model's maximum just below the smaller's. */
  public double statistic() {
    return restrictions == 0 ? Double.NaN : Math.max(2 * (larger - smaller), 0);
  }

  /**
   * Under the null, an estimate sticks at its boundary half of the time, and then takes up no
   * degree of freedom. So the statistic is a mixture of chi-squared distributions (Self and Liang
   * 1987).
   */
  public double probability() {
    return onBoundary == 0 ? tail(restrictions) : (tail(restrictions) + tail(restrictions - 1)) / 2;
  }

  private double tail(int degrees) {
    if (statistic() == 0) {
      return 1;
    }
    return degrees == 0 && restrictions > 0
        ? 0
        : RegularizedGamma.Q.value(degrees / 2.0, statistic() / 2);
  }
}
