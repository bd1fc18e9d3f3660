package org.ldvfit.mss;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * Climbs from several values of rho, for likelihoods that often have two maxima: a lagged outcome
 * and autocorrelation can explain the same persistence, and gaps that are mostly even leave a
 * maximum for each sign of rho.
 *
 * @param best the highest maximum found
 * @param rival the next highest that differs from it; null if all climbs met
 * @param gap how much lower the rival's log-likelihood is
 */
record Restarts(double[] best, double[] rival, double gap) {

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
    // Rho is held until the other parameters have adjusted to it.
    for (double held : options.restarts()) {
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
