package org.ldvfit.bridge;

import org.ldvfit.latent.LatentPrediction;
import org.ldvfit.work.Work;

/** The generalised residuals of a latent regression. */
final class LatentResiduals implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    double[] residuals =
        LatentPrediction.read(input).generalizedResiduals(input.doubles("coefficients"));
    return new Bundle().put("residuals", residuals);
  }
}
