package org.ldvfit.bridge;

import org.ldvfit.latent.system.SystemSpecification;
import org.ldvfit.work.Work;

/** The covariance between the errors of a system's equations in one row. */
final class SystemErrorCovariance implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    double[][] matrix = SystemSpecification.read(input).covariance(input.doubles("coefficients"));
    return new Bundle().putMatrix("covariance", matrix);
  }
}
