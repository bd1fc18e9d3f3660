package org.ldvfit.npmle.algorithm;

import java.util.List;
import java.util.Locale;
import org.ldvfit.npmle.curve.Curve;

/**
 * A fitted distribution, with the evidence that it is the maximum.
 *
 * @param alpha for each class, the derivative of the rows' terms in its mass, or in its hazard
 *     under delayed entry
 * @param multiplier its Lagrange multiplier: at the maximum never negative, and zero if the class
 *     has mass
 * @param gap a bound on the distance from the maximum log-likelihood
 * @param converged whether the Kuhn-Tucker conditions hold, whichever rule stopped the iterations
 * @param firstUnidentified the first class from which on truncation leaves mass unidentified, or -1
 * @param trace the start and each iterate, if they were asked for
 */
public record NpmleEstimate(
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
    STALLED;

    /** The name in the form "kuhn-tucker". */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** A point on an algorithm's path. */
  public record Iterate(double[] cdf, double logLikelihood, double gap) {}
}
