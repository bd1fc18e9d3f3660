package org.ldvfit.bridge;

import org.ldvfit.inference.KrinskyRobb;
import org.ldvfit.work.Work;

/** A run of Krinsky and Robb's replicates. */
final class DrawCoefficients implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    double[] coefficients = input.doubles("coefficients");
    double[][] replicates =
        KrinskyRobb.replicates(
            coefficients,
            input.matrix("variance", coefficients.length),
            input.integer("replicate_seed"),
            input.integer("first"),
            input.integer("count"),
            work);
    return new Bundle().putMatrix("replicates", replicates);
  }
}
