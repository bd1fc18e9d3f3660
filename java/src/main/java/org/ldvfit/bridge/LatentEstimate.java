package org.ldvfit.bridge;

import java.util.Arrays;
import org.ldvfit.latent.solve.LatentFit;
import org.ldvfit.model.Boundary;
import org.ldvfit.model.Estimate;
import org.ldvfit.model.Scores;
import org.ldvfit.work.Work;

/** Fits a latent regression. */
final class LatentEstimate implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    return bundled(Models.simulated(input, work).fit(input.optional("start"), work));
  }

  static Bundle bundled(LatentFit fit) {
    Estimate estimate = fit.estimate();
    LatentFit.Ending ending = fit.ending();
    LatentFit.Accuracy accuracy = fit.accuracy();
    Scores scores = estimate.scores();
    return new Bundle()
        .put("coefficients", fit.coefficients())
        .putMatrix("slopes", estimate.report().slopes())
        .putMatrix("inverse_information", estimate.inverseInformation())
        .putMatrix("simulation_variance", estimate.simulationVariance())
        .putMatrix("scores", scores.values(), scores.units(), scores.parameters())
        .put("refined_scores", fit.refinedScores())
        .put("loglik", fit.logLikelihood().value())
        .put("loglik_error", fit.logLikelihood().error())
        .put("verdict", ending.verdict().name())
        .put("iterations", ending.iterations())
        .put("edges", ending.boundaries().stream().map(Boundary::kind).toArray(String[]::new))
        .put(
            "boundary",
            ending.boundaries().stream()
                .flatMapToInt(boundary -> Arrays.stream(boundary.coefficients()))
                .distinct()
                .sorted()
                .toArray())
        .put("separated", ending.separated())
        .put("rival", ending.rival())
        .put("rival_gap", ending.rivalGap())
        .put("draws", accuracy.settings().draws())
        .put("resamplings", accuracy.settings().resamplings())
        .put("nodes", accuracy.settings().nodes())
        .put("sim_error", accuracy.errors())
        .put("error_ratio", accuracy.ratio())
        .put("accurate", accuracy.met())
        .put("enough_resamplings", accuracy.enoughResamplings())
        .put("acceptance", accuracy.acceptanceRate());
  }
}
