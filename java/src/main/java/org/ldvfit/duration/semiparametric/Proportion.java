package org.ldvfit.duration.semiparametric;

/** What the regressors multiply: the cumulative hazard, or the odds of failure. */
public enum Proportion {
  HAZARDS {
    @Override
    double cumulativeHazard(double multiple) {
      return multiple;
    }

    @Override
    double multiple(double cumulativeHazard) {
      return cumulativeHazard;
    }

    @Override
    double evaluate(double lower, double gap, double[] terms) {
      boolean open = !(gap < 700);
      double odds = open ? 0 : 1 / Math.expm1(gap);
      double upper = open ? 0 : lower + gap;
      double bend = odds * (1 + odds);
      double stretch = open ? 0 : gap * bend;
      terms[LOWER_SLOPE] = -lower * (1 + odds);
      terms[UPPER_SLOPE] = upper * odds;
      terms[LOWER_SHIFT] = lower * (1 + odds - stretch);
      terms[UPPER_SHIFT] = upper * (stretch - odds);
      terms[EDGE] = lower * upper * bend;
      return open ? -lower : -lower - Math.log1p(odds);
    }
  },

  ODDS {
    @Override
    double cumulativeHazard(double multiple) {
      return Math.log1p(multiple);
    }

    @Override
    double multiple(double cumulativeHazard) {
      return Math.expm1(cumulativeHazard);
    }

    @Override
    double evaluate(double lower, double gap, double[] terms) {
      double before = 1 / (1 + lower);
      double after = 1 / (1 + lower + gap);
      double ratio = lower / gap;
      terms[LOWER_SLOPE] = -ratio - lower * before;
      terms[UPPER_SLOPE] = ratio + after;
      terms[LOWER_SHIFT] = lower * before * before;
      terms[UPPER_SHIFT] = after * (1 - after);
      terms[EDGE] = ratio * (1 + ratio);
      return Math.log(after == 0 ? before : gap * before * after);
    }
  };

  /** The derivatives of a row's log-likelihood in the levels at its two ends. */
  static final int LOWER_SLOPE = 0;

  static final int UPPER_SLOPE = 1;

  /** How fast those fall when both levels rise together, as they do with the index. */
  static final int LOWER_SHIFT = 2;

  static final int UPPER_SHIFT = 3;

  /** The mixed second derivative. */
  static final int EDGE = 4;

  static final int TERMS = 5;

  static Proportion named(String metric) {
    return metric.equals("ph") ? HAZARDS : ODDS;
  }

  abstract double cumulativeHazard(double multiple);

  abstract double multiple(double cumulativeHazard);

  /**
   * A row's log-likelihood, with its derivatives written to the terms.
   *
   * @param lower the row's own cumulative hazard or odds at its lower end
   * @param gap what its interval adds to that, which may be infinite
   */
  abstract double evaluate(double lower, double gap, double[] terms);
}
