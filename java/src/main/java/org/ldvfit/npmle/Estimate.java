package org.ldvfit.npmle;

import java.util.List;

/**
 * A fitted distribution, with the evidence that it is the maximum.
 *
 * @param gap a bound on the distance from the maximum log-likelihood
 * @param converged whether the Kuhn-Tucker conditions hold, whichever rule stopped the iterations
 * @param firstUnidentified the first class from which on truncation leaves mass unidentified, or -1
 * @param trace the start and each iterate, if they were asked for
 */
public record Estimate(
    Curve curve,
    double[] alpha,
    double[] multiplier,
    double logLikelihood,
    double gap,
    int iterations,
    boolean converged,
    Stop stop,
    int firstUnidentified,
    List<Iterate> trace) {

  /** What ended the iterations. */
  public enum Stop {
    KUHN_TUCKER,
    STEP,
    CAP,
    STALLED
  }

  /** A point on an algorithm's path. */
  public record Iterate(double[] cdf, double logLikelihood, double gap) {}
}
