package org.ldvfit.npmle.algorithm;

import java.util.function.DoubleUnaryOperator;
import org.ldvfit.linalg.Vectors;

/**
 * Jongbloed's (1998) line search. It takes the whole step if that gains enough, and otherwise
 * bisects until the gain is neither too small nor too large a share of what the slope promises.
 */
final class JongbloedSearch {
  /** Jongbloed's epsilon. */
  private static final double SHARE = 0.1;

  private static final int MOST_BISECTIONS = 60;

  private JongbloedSearch() {}

  /** Moves the likelihood by at most the whole direction, and returns the step: 0 if none. */
  static double ascend(ClassLikelihood likelihood, double[] direction) {
    double slope = Vectors.dot(likelihood.gradient(), direction);
    double step = length(slope, remainderAlong(likelihood, direction));
    if (step > 0) {
      likelihood.move(direction, step);
    }
    return step;
  }

  static DoubleUnaryOperator remainderAlong(ClassLikelihood likelihood, double[] direction) {
    double[] etaChange = new double[likelihood.eta.length];
    likelihood.ranges.sum(direction, etaChange);
    return step -> likelihood.remainder(etaChange, step);
  }

  /**
   * A step of at most one, or zero if none gains. The gain is the slope times the step plus the
   * remainder, which stays accurate where two log-likelihoods would differ only by rounding.
   */
  static double length(double slope, DoubleUnaryOperator remainder) {
    if (!(slope > 0)) {
      return 0;
    }
    double tooShort = 0;
    double tooLong = 1;
    double step = 1;
    for (int k = 0; k < MOST_BISECTIONS; k++) {
      double share = 1 + remainder.applyAsDouble(step) / (slope * step);
      if (!(share >= SHARE)) {
        tooLong = step;
      } else if (share > 1 - SHARE && step < 1) {
        tooShort = step;
      } else {
        return step;
      }
      step = (tooShort + tooLong) / 2;
    }
    return tooShort;
  }
}
