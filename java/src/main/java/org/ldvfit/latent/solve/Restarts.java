package org.ldvfit.latent.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ldvfit.latent.errors.ErrorStructure;

/**
 * Climbs from each of the starts that an error structure suggests, for likelihoods that often have
 * two maxima.
 *
 * @param best the highest maximum found
 * @param rival the next highest that differs from it; null if all climbs met
 * @param gap how much lower the rival's log-likelihood is
 */
record Restarts(double[] best, double[] rival, double gap) {

  /** Maxima whose restarted parameters differ by less than this are the same one. */
  private static final double DISTINCT = 0.2;

  private static final int COMPARISON_DRAWS = 512;

  private record Peak(double[] vector, double logLikelihood) {}

  static Restarts from(
      SimulatedLikelihood likelihood,
      ErrorStructure covariance,
      double[] start,
      SolverOptions options) {
    int first = likelihood.parameters.firstOfCovariance();
    SolverOptions pilot = options.withSettings(SimulatorSettings.ghk(true, 0));
    List<Peak> peaks = new ArrayList<>();
    peaks.add(climb(likelihood, covariance, start, pilot));
    // The parameter is held until the other parameters have adjusted to it.
    for (ErrorStructure.Restart restart : covariance.restarts()) {
      int held = first + restart.parameter();
      double[] moved = start.clone();
      moved[held] = restart.value();
      SimulatedMaximum profile = new SimulatedMaximum(likelihood, covariance, moved, pilot);
      peaks.add(climb(likelihood, covariance, profile.approachHolding(held), pilot));
    }
    peaks.sort(Comparator.comparingDouble(peak -> -peak.logLikelihood));
    likelihood.untilt();
    Peak best = peaks.get(0);
    return peaks.stream()
        .filter(
            peak ->
                covariance.restarts().stream()
                    .mapToInt(restart -> first + restart.parameter())
                    .anyMatch(k -> Math.abs(peak.vector[k] - best.vector[k]) > DISTINCT))
        .findFirst()
        .map(
            peak -> new Restarts(best.vector, peak.vector, best.logLikelihood - peak.logLikelihood))
        .orElse(new Restarts(best.vector, null, Double.POSITIVE_INFINITY));
  }

  private static Peak climb(
      SimulatedLikelihood likelihood,
      ErrorStructure covariance,
      double[] start,
      SolverOptions pilot) {
    double[] peak = new SimulatedMaximum(likelihood, covariance, start, pilot).summit();
    likelihood.tiltAt(peak);
    return new Peak(
        peak,
        -likelihood
            .evaluate(peak, SimulatorSettings.ghk(true, COMPARISON_DRAWS), false, null)
            .value());
  }
}
