package org.ldvfit.mss;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * A lagged outcome and autocorrelated errors can explain the same persistence, so their likelihood
 * often has two maxima, and the pooled fit leads to the one that credits the lag. This climbs from
 * both sides.
 *
 * @param best the highest maximum found
 * @param rival the next highest that differs from it; null if all climbs met
 * @param gap how much lower the rival's log-likelihood is
 */
record Restarts(double[] best, double[] rival, double gap) {
  /** Rho is held at each of these until the other parameters have adjusted to it. */
  private static final double[] HELD_RHO = {0.7, -0.3};

  /** Maxima whose working rho differs by less than this are the same one. */
  private static final double DISTINCT = 0.2;

  private static final int COMPARISON_DRAWS = 512;

  private record Peak(double[] vector, double logLikelihood) {}

  static Restarts from(
      Likelihood likelihood, PanelCovariance covariance, double[] start, Options options) {
    int rho = likelihood.parameters.firstOfCovariance() + covariance.rhoPosition();
    Options pilot = options.withEffort(Effort.ghk(true, 0));
    List<Peak> peaks = new ArrayList<>();
    peaks.add(climb(likelihood, covariance, start, pilot));
    for (double held : HELD_RHO) {
      double[] moved = start.clone();
      moved[rho] = FastMath.atanh(held);
      SimulatedMaximum profile = new SimulatedMaximum(likelihood, covariance, moved, pilot);
      peaks.add(climb(likelihood, covariance, profile.approachHolding(rho), pilot));
    }
    peaks.sort(Comparator.comparingDouble(peak -> -peak.logLikelihood));
    likelihood.untilt();
    Peak best = peaks.get(0);
    return peaks.stream()
        .filter(peak -> Math.abs(peak.vector[rho] - best.vector[rho]) > DISTINCT)
        .findFirst()
        .map(
            peak -> new Restarts(best.vector, peak.vector, best.logLikelihood - peak.logLikelihood))
        .orElse(new Restarts(best.vector, null, Double.POSITIVE_INFINITY));
  }

  private static Peak climb(
      Likelihood likelihood, Covariance covariance, double[] start, Options pilot) {
    double[] peak = new SimulatedMaximum(likelihood, covariance, start, pilot).summit();
    likelihood.tiltAt(peak);
    return new Peak(
        peak, -likelihood.evaluate(peak, Effort.ghk(true, COMPARISON_DRAWS), false, null).value());
  }
}
