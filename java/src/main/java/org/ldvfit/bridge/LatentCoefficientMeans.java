package org.ldvfit.bridge;

import org.ldvfit.latent.LatentPrediction;
import org.ldvfit.work.Work;

/** Each unit's random coefficients, given its outcomes. */
final class LatentCoefficientMeans implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    double[][] means =
        LatentPrediction.read(input).coefficientMeans(input.doubles("coefficients"), work);
    return new Bundle().putMatrix("means", means);
  }
}
