package org.ldvfit.bridge;

import java.util.List;
import org.ldvfit.latent.system.SystemPrediction;
import org.ldvfit.work.Work;

/** Predictions of one equation of a system. */
final class SystemPredict implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    return Spreads.of(List.of(SystemPrediction.read(input).estimand(work)), input, work);
  }
}
