package org.ldvfit.bridge;

import org.ldvfit.latent.solve.SimulatedRegression;
import org.ldvfit.work.Work;

/** As {@link LatentEstimate}, but stops before simulating if it has separation to report. */
final class LatentEstimateUnlessSeparated implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    SimulatedRegression regression = Models.simulated(input, work);
    double[] start = input.optional("start");
    int[] separated = regression.estimator().separatedBeforehand(work);
    return separated.length == 0
        ? LatentEstimate.bundled(regression.fit(start, work))
        : new Bundle().put("verdict", "SEPARATED").put("separated", separated);
  }
}
