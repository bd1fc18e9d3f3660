package org.ldvfit.bridge;

import org.ldvfit.latent.FitMeasures;
import org.ldvfit.latent.LatentPrediction;
import org.ldvfit.work.Work;

/** How well a latent regression classifies, and its baselines. */
final class LatentMeasures implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    FitMeasures measures =
        FitMeasures.of(
            LatentPrediction.read(input),
            input.doubles("coefficients"),
            input.doubles("row_weights"),
            input.ints("equation"),
            work);
    return new Bundle()
        .put("correct", measures.correct())
        .put("commonest", measures.commonest())
        .put("equal_shares", measures.equalShares())
        .put("constants_alone", measures.constantsAlone());
  }
}
