package org.ldvfit.bridge;

import org.ldvfit.latent.system.SystemPrediction;
import org.ldvfit.work.Work;

/** The outcomes of one equation of a system, from its errors. */
final class SystemObserve implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    double[] outcomes =
        SystemPrediction.read(input)
            .observe(input.doubles("coefficients"), input.doubles("errors"));
    return new Bundle().put("outcomes", outcomes);
  }
}
