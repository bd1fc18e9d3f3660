package org.ldvfit.bridge;

import org.ldvfit.inference.Sampling;
import org.ldvfit.inference.Variance;
import org.ldvfit.work.Work;

/** The variance of a fit's coefficients. */
final class CoefficientVariance implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    double[][] variance =
        Variance.named(input.string("type"))
            .of(Models.estimate(input, work), Sampling.read(input), input.flag("converged"), work);
    return new Bundle().putMatrix("variance", variance);
  }
}
