package org.ldvfit.bridge;

import org.ldvfit.latent.LatentSpecification;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.work.Work;

/** The fitted covariance of the errors. */
final class LatentCovariance implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    double[][] matrix =
        LatentSpecification.read(input)
            .distribution(input.doubles("coefficients"))
            .matrix(Placement.read(input));
    return new Bundle().putMatrix("covariance", matrix);
  }
}
