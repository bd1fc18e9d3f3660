package org.ldvfit.latent.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Climbs from each of the starts that a model suggests, for likelihoods that often have two maxima.
 *
 * @param best the highest maximum found
 * @param rival the next highest that differs from it; null if all climbs met
 * @param gap how much lower the rival's log-likelihood is
 */
public record Restarts(double[] best, double[] rival, double gap) {

  /** Maxima whose restarted parameters differ by less than this are the same one. */
  private static final double DISTINCT = 0.2;

  private static final int COMPARISON_DRAWS = 512;

  private record Peak(double[] vector, double[] comparable, double logLikelihood) {}

  public static Restarts from(
      SimulatedLikelihood likelihood, double[] start, SolverOptions options) {
    List<SimulatedModel.Restart> restarts = likelihood.model.restarts();
    SolverOptions pilot = options.withSettings(SimulatorSettings.ghk(true, 0));
    List<Peak> peaks = new ArrayList<>();
    peaks.add(climb(likelihood, start, pilot));
    // The parameter is held until the other parameters have adjusted to it.
    for (SimulatedModel.Restart restart : restarts) {
      int held = restart.parameter();
      double[] moved = start.clone();
      moved[held] = restart.value();
      SimulatedMaximum profile = new SimulatedMaximum(likelihood, moved, pilot);
      peaks.add(climb(likelihood, profile.approachHolding(k -> k == held), pilot));
    }
    peaks.sort(Comparator.comparingDouble(peak -> -peak.logLikelihood));
    likelihood.untilt();
    Peak best = peaks.get(0);
    return peaks.stream()
        .filter(
            peak ->
                restarts.stream()
                    .mapToInt(SimulatedModel.Restart::parameter)
                    .anyMatch(k -> Math.abs(peak.comparable[k] - best.comparable[k]) > DISTINCT))
        .findFirst()
        .map(
            peak -> new Restarts(best.vector, peak.vector, best.logLikelihood - peak.logLikelihood))
        .orElse(new Restarts(best.vector, null, Double.POSITIVE_INFINITY));
  }

  private static Peak climb(SimulatedLikelihood likelihood, double[] start, SolverOptions pilot) {
    double[] peak = new SimulatedMaximum(likelihood, start, pilot).summit();
    likelihood.tiltAt(peak);
    return new Peak(
        peak,
        likelihood.model.comparable(peak),
        -likelihood
            .evaluate(peak, SimulatorSettings.ghk(true, COMPARISON_DRAWS), false, null)
            .value());
  }
}
