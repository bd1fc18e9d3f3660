package org.ldvfit.bridge;

import org.ldvfit.mss.Estimator;
import org.ldvfit.mss.Fit;
import org.ldvfit.mss.Simulator;
import org.ldvfit.normal.Quadrature;
import org.ldvfit.work.Work;

/** mss(): one fit. */
final class MssFit implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Estimator estimator = MssInput.estimator(input, work);
    Fit fit = estimator.fit(work);
    boolean exact = fit.effort().simulator() == Simulator.EXACT;
    return new Bundle()
        .put("estimate", fit.estimate())
        .putMatrix("slopes", fit.slopes())
        .putMatrix("inverse_information", fit.inverseInformation())
        .putMatrix("simulation_variance", fit.simulationVariance())
        .putMatrix("scores", fit.scores(), estimator.sample().rows().units(), fit.estimate().length)
        .put("sim_error", fit.simulationErrors())
        .put("error_ratio", fit.errorRatio())
        .put("loglik", fit.logLikelihood())
        .put("loglik_error", fit.logLikelihoodError())
        .put("draws", fit.effort().draws())
        .put("resamplings", fit.effort().resamplings())
        .put("nodes", exact ? Quadrature.nodes(fit.effort().level()) : 0)
        .put("iterations", fit.iterations())
        .put("outcome", fit.outcome().name())
        .put("edges", fit.edges().stream().map(Enum::name).toArray(String[]::new))
        .put("separated", fit.separated())
        .put("accurate", fit.accurate())
        .put("enough_resamplings", fit.enoughResamplings())
        .put("acceptance", fit.acceptanceRate())
        .put("rival", fit.rival())
        .put("rival_gap", fit.rivalGap());
  }
}
