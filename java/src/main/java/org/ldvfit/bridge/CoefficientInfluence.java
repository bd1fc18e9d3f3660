package org.ldvfit.bridge;

import org.ldvfit.inference.Influence;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.model.Estimate;
import org.ldvfit.model.Scores;
import org.ldvfit.work.Work;

/**
 * What a survey design needs to give a variance: each unit's influence, and what simulation adds.
 */
final class CoefficientInfluence implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Estimate estimate = Models.estimate(input, work);
    Scores scores = estimate.scores();
    return new Bundle()
        .putMatrix(
            "influence",
            Influence.onCoefficients(estimate, work),
            scores.units(),
            scores.parameters())
        .putMatrix(
            "simulation",
            Symmetric.transform(estimate.influenceMap(), estimate.simulationVariance()));
  }
}
