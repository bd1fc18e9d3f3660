package org.ldvfit.optim;

import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;

/** A is an estimate of the inverse Hessian, built from the gradients met so far. */
abstract class QuasiNewton implements Direction {
  /** A step this near to orthogonal to its gradient change says nothing about curvature. */
  private static final double LEAST_COSINE = 1e-10;

  private static final double LONGEST_TRIAL = 1e6;

  private double[][] inverse;
  private boolean scaled;
  private double stretch = 1;

  /** Starts from this curvature, or from a multiple of the identity if it is null. */
  QuasiNewton(double[][] curvature) {
    scaled = curvature != null && Vectors.isFinite(curvature);
    inverse = scaled ? Symmetric.inverse(curvature) : null;
  }

  /** Entry (i, j) of the change in A, given the step p, Aq, p'q and q'Aq. */
  abstract double correction(int i, int j, double[] p, double[] aq, double pq, double qaq);

  @Override
  public double[][] metric(Iterate at) {
    if (inverse == null) {
      inverse = at.unitStepMetric();
    }
    return inverse;
  }

  /** The next trial step, given by what factor A was too small along the last step. */
  double nextTrial(double shortfall) {
    return 1;
  }

  @Override
  public double trialStep(Iterate at) {
    return stretch;
  }

  @Override
  public void update(double[] p, double[] q) {
    double pq = Vectors.dot(p, q);
    double length = Vectors.norm(q);
    if (!(pq > LEAST_COSINE * Vectors.norm(p) * length)) {
      // The function is flat or concave here, so the step was too timid.
      stretch = Math.min(2 * Math.max(stretch, 1), LONGEST_TRIAL);
      return;
    }
    if (!scaled) {
      inverse = Symmetric.diagonal(p.length, pq / length / length);
      scaled = true;
    }
    double[] aq = Vectors.times(inverse, q);
    double qaq = Vectors.dot(q, aq);
    stretch = Math.min(nextTrial(pq / qaq), LONGEST_TRIAL);
    double[][] updated = new double[p.length][p.length];
    for (int i = 0; i < p.length; i++) {
      for (int j = 0; j <= i; j++) {
        updated[i][j] = inverse[i][j] + correction(i, j, p, aq, pq, qaq);
        updated[j][i] = updated[i][j];
      }
    }
    if (Vectors.isFinite(updated)) {
      inverse = updated;
    }
  }

  @Override
  public boolean restart() {
    inverse = null;
    scaled = false;
    stretch = 1;
    return true;
  }
}
