package org.ldvfit.bridge;

import java.util.List;
import org.ldvfit.latent.LatentPrediction;
import org.ldvfit.latent.outcome.Target;
import org.ldvfit.model.Estimand;
import org.ldvfit.work.Work;

/** Predictions or forecasts of a latent regression. */
final class LatentPredict implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Estimand estimand =
        LatentPrediction.read(input)
            .of(Target.named(input.string("target")), input.flag("history"), work);
    return Spreads.of(List.of(estimand), input, work);
  }
}
