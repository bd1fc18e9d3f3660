package org.ldvfit.optim;

import org.ldvfit.linalg.Vectors;

/** A is the inverse of the Hessian at the start, computed once. */
final class InitialHessian implements Direction {
  private double[][] inverse;
  private double drift = 1;

  @Override
  public double[][] metric(Iterate at) {
    if (inverse == null) {
      inverse = at.inverseHessian();
    }
    return inverse;
  }

  /** The curvature drifts from its first value, and the last step measures by how much. */
  @Override
  public double trialStep(Iterate at) {
    return drift > 0 && Double.isFinite(drift) ? drift : 1;
  }

  @Override
  public void update(double[] step, double[] gradientChange) {
    drift =
        Vectors.dot(step, gradientChange)
            / Vectors.dot(gradientChange, Vectors.times(inverse, gradientChange));
  }
}
