package org.ldvfit.inference;

import org.ldvfit.model.Link;
import org.ldvfit.normal.Normal;

/** Tests and intervals from an estimate's normal approximation. */
public final class Wald {
  private Wald() {}

  /** The two-sided p-value of an estimate that lies this many standard errors from zero. */
  public static double probability(double statistic) {
    return 2 * Normal.cdf(-Math.abs(statistic));
  }

  /** How many standard errors an interval of this level reaches to each side. */
  public static double reach(double level) {
    return Normal.quantile((1 + level) / 2);
  }

  /** Intervals for coefficients, each built on the scale that keeps it in its range. */
  public static Spread intervals(double[] estimate, double[] error, Link[] links, double level) {
    Spread spread = Spread.around(estimate);
    for (int k = 0; k < estimate.length; k++) {
      double value = links[k].toLine(estimate[k]);
      setInterval(spread, k, links[k], value, error[k] / links[k].slope(value), reach(level));
    }
    return spread;
  }

  /** Fills one place of a spread, from a value and its error on the link's scale. */
  static void setInterval(
      Spread spread, int k, Link link, double value, double error, double reach) {
    double one = link.fromLine(value - reach * error);
    double other = link.fromLine(value + reach * error);
    spread.error()[k] = error == 0 ? 0 : link.slope(value) * error;
    spread.low()[k] = Math.min(one, other);
    spread.high()[k] = Math.max(one, other);
  }
}
