package org.ldvfit.bridge;

import org.ldvfit.inference.Influence;
import org.ldvfit.model.Estimate;
import org.ldvfit.model.Scores;
import org.ldvfit.work.Work;

/** The weighted scores of a fit's coefficients, and the inverse of their information. */
final class CoefficientScores implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Estimate estimate = Models.estimate(input, work);
    Scores scores = estimate.scores();
    return new Bundle()
        .putMatrix("scores", Influence.scores(estimate, work), scores.units(), scores.parameters())
        .putMatrix("inverse_information", estimate.report().carry(estimate.inverseInformation()));
  }
}
