package org.ldvfit.model;

import org.ldvfit.linalg.Symmetric;

/**
 * The coefficients at a working point.
 *
 * @param slopes for each working parameter, the derivatives of all the coefficients
 */
public record Report(double[] coefficients, double[][] slopes) {
  /** The derivatives of one coefficient in the working parameters. */
  public double[] gradient(int coefficient) {
    double[] gradient = new double[slopes.length];
    for (int j = 0; j < gradient.length; j++) {
      gradient[j] = slopes[j][coefficient];
    }
    return gradient;
  }

  /** Carries a variance of the working parameters to the coefficients. */
  public double[][] carry(double[][] variance) {
    return Symmetric.transform(Symmetric.transpose(slopes), variance);
  }
}
