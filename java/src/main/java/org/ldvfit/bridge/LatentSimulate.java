package org.ldvfit.bridge;

import org.ldvfit.latent.LatentPrediction;
import org.ldvfit.work.Work;

/** New outcomes from R's normal numbers, and how many of those one set of outcomes needs. */
final class LatentSimulate implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    LatentPrediction model = LatentPrediction.read(input);
    double[] coefficients = input.doubles("coefficients");
    return new Bundle()
        .put("needed", model.normalsNeeded(coefficients))
        .put("outcomes", model.simulate(coefficients, input.doubles("normals"), work));
  }
}
