package org.ldvfit.bridge;

import org.ldvfit.inference.Bootstrap;
import org.ldvfit.work.Work;

/** A run of bootstrap replicates of a regression. */
final class BootstrapCoefficients implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Bootstrap bootstrap =
        new Bootstrap(
            Models.withData(input, work), input.doubles("coefficients"), Models.clusters(input));
    return new Bundle()
        .putMatrix(
            "replicates",
            bootstrap.replicates(
                input.integer("replicate_seed"),
                input.integer("first"),
                input.integer("count"),
                work));
  }
}
