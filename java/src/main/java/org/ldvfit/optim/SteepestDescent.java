package org.ldvfit.optim;

import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;

/** A is the identity. */
final class SteepestDescent implements Direction {
  private double inverseCurvature;

  @Override
  public double[][] metric(Iterate at) {
    return Symmetric.diagonal(at.point().length, 1);
  }

  /** The gradient has no natural length, so the curvature along the last step supplies one. */
  @Override
  public double trialStep(Iterate at) {
    return inverseCurvature > 0 && Double.isFinite(inverseCurvature)
        ? inverseCurvature
        : 1 / Math.max(1, Vectors.norm(at.gradient()));
  }

  @Override
  public void update(double[] step, double[] gradientChange) {
    inverseCurvature = Vectors.dot(step, step) / Vectors.dot(step, gradientChange);
  }

  @Override
  public boolean restart() {
    inverseCurvature = 0;
    return true;
  }
}
