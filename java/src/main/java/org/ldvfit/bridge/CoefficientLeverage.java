package org.ldvfit.bridge;

import org.ldvfit.inference.Leverage;
import org.ldvfit.inference.Sampling;
import org.ldvfit.work.Work;

/** What the variance HC3 adds to the sandwich of a fit's coefficients. */
final class CoefficientLeverage implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    return new Bundle()
        .putMatrix(
            "excess",
            Leverage.excess(
                Models.withData(input, work),
                input.doubles("coefficients"),
                Sampling.read(input),
                work));
  }
}
