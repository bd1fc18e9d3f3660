package org.ldvfit.bridge;

import java.util.List;
import org.ldvfit.latent.LatentPrediction;
import org.ldvfit.model.Estimand;
import org.ldvfit.work.Work;

/**
 * A weighted sum of the consumer surplus of some choice sets. Negative weights make it a change.
 */
final class LatentSurplus implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Estimand surplus =
        LatentPrediction.read(input)
            .surplus(input.integer("price"), input.doubles("set_weights"), work);
    return Spreads.of(List.of(surplus), input, work);
  }
}
