package org.ldvfit.latent.solve;

import org.ldvfit.linalg.Vectors;

/** How many draws a fit takes when they are left open. */
final class Draws {
  static final int FIRST = 64;

  /**
   * The power of the draws by which GHK's error falls: between those of random and ideal points.
   */
  static final double LIKELIHOOD_RATE = 0.7;

  /** The measured error is itself an estimate, so the draws aim below the accuracy promised. */
  private static final double MARGIN = 0.7;

  /** A costly fit is not repeated with twice the draws for an error that is within this share. */
  private static final double COSTLY_MARGIN = 0.85;

  /** The first errors are rough, so the draws rise by at most this many doublings at a time. */
  private static final int MOST_DOUBLINGS = 3;

  /** At a degenerate covariance more draws buy little but time: this caps draws times rows. */
  private static final int DEGENERATE_STEPS = 1 << 22;

  private Draws() {}

  /**
   * The draws that should meet the accuracy if the error falls as this power of them: a power of
   * two, as Sobol points need.
   */
  static int after(
      int draws, Precision precision, SimulationError error, double rate, SolverOptions options) {
    double excess = precision.errorRatio(error) / (MARGIN * options.accuracy());
    if (!(excess > 1)) {
      return draws;
    }
    int doublings =
        (int) Math.min(MOST_DOUBLINGS, Math.ceil(Math.log(excess) / Math.log(2) / rate));
    int cap = options.maxDraws();
    if (precision.degenerate()) {
      cap = Math.min(cap, whenDegenerate(precision.rows));
    }
    return Math.max(draws, Math.min(cap, draws << doublings));
  }

  /** The draws for the next stage of a GHK likelihood: the same if these will do, or are given. */
  static int forLikelihood(
      SimulatedLikelihood likelihood,
      double[] vector,
      double[][] information,
      int draws,
      SimulationError error,
      SolverOptions options) {
    if (options.settings().draws() > 0 || !Vectors.isFinite(information)) {
      return draws;
    }
    Precision precision = new Precision(likelihood, vector, information);
    boolean nearlyEnough = precision.errorRatio(error) <= COSTLY_MARGIN * options.accuracy();
    return nearlyEnough && likelihood.units.areCostly(draws)
        ? draws
        : after(draws, precision, error, LIKELIHOOD_RATE, options);
  }

  static int whenDegenerate(int rows) {
    int affordable = Integer.highestOneBit(DEGENERATE_STEPS / rows);
    return Math.max(4 * FIRST, Math.min(16 * FIRST, affordable));
  }
}
