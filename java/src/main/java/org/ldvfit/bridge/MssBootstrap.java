package org.ldvfit.bridge;

import org.ldvfit.mss.UnitBootstrap;
import org.ldvfit.work.Work;

/** A run of bootstrap replicates of an mss() fit. */
final class MssBootstrap implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    double[][] estimates =
        UnitBootstrap.run(
            MssInput.estimator(input, work),
            input.integer("seed"),
            input.integer("first"),
            input.integer("count"),
            work);
    return new Bundle().putMatrix("estimates", estimates);
  }
}
