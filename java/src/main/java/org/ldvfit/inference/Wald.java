package org.ldvfit.inference;

import java.util.function.IntFunction;
import org.ldvfit.model.Link;

/** Intervals from an estimate's normal approximation, built on a scale that keeps them in range. */
public final class Wald {
  private Wald() {}

  /** From estimates and errors as the user reads them. */
  public static Spread intervals(
      double[] estimate, double[] error, IntFunction<Link> links, Confidence confidence) {
    Spread spread = new Spread(estimate, error, new double[error.length], new double[error.length]);
    double reach = confidence.reach();
    for (int k = 0; k < estimate.length; k++) {
      Link link = links.apply(k);
      double value = link.toLine(estimate[k]);
      // An estimate that has rounded to the end of its range is as good as certain.
      boolean atEnd = Double.isInfinite(value) && Double.isFinite(estimate[k] + error[k]);
      setEnds(spread, k, link, value, atEnd ? 0 : reach * error[k] / link.slope(value));
    }
    return spread;
  }

  /** From values and errors on the link's scale. */
  static Spread onLine(double[] values, double[] errors, Link link, Confidence confidence) {
    Spread spread = Spread.around(new double[values.length]);
    double reach = confidence.reach();
    for (int k = 0; k < values.length; k++) {
      spread.estimate()[k] = link.fromLine(values[k]);
      spread.error()[k] = errors[k] == 0 ? 0 : link.slope(values[k]) * errors[k];
      setEnds(spread, k, link, values[k], reach * errors[k]);
    }
    return spread;
  }

  private static void setEnds(Spread spread, int k, Link link, double value, double margin) {
    double one = link.fromLine(value - margin);
    double other = link.fromLine(value + margin);
    spread.low()[k] = Math.min(one, other);
    spread.high()[k] = Math.max(one, other);
  }
}
