package org.ldvfit.bridge;

import org.ldvfit.latent.LatentSpecification;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.work.Work;

/** The fitted covariance of the errors, or of the random coefficients. */
final class LatentCovariance implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    LatentSpecification specification = LatentSpecification.read(input);
    double[] coefficients = input.doubles("coefficients");
    double[][] matrix =
        input.flag("of_coefficients")
            ? specification.tastes(coefficients).covariance()
            : specification.errorCovariance(coefficients, Placement.read(input));
    return new Bundle().putMatrix("covariance", matrix);
  }
}
