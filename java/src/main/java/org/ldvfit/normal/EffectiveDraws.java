package org.ldvfit.normal;

import org.ldvfit.linalg.Lanes;

/** Judges importance weights by the number of equally weighted draws that they are worth. */
final class EffectiveDraws {
  private EffectiveDraws() {}

  /**
   * Whether a few draws carry the result, so that heavier ones were probably missed and the spread
   * understates the error. Weights of finite variance are worth a fixed share of the draws; the
   * worth of degenerate ones grows more slowly than the root of the draws.
   *
   * @param squares the sum of squares of weights that sum to one
   */
  static boolean areTooFew(double squares, int draws) {
    return !(1 / squares >= 0.5 * Math.sqrt(draws));
  }

  /** The same for all the weights. */
  static boolean areTooFew(double[] weights) {
    return areTooFew(Lanes.dot(weights, weights, weights.length), weights.length);
  }
}
