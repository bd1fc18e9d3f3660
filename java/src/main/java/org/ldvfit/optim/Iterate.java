package org.ldvfit.optim;

import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;

/** A point inside the domain, with its evaluation and a Hessian that is computed on demand. */
final class Iterate {
  private final Objective objective;
  private final double[] point;
  private final Evaluation evaluation;
  private double[][] hessian;

  Iterate(Objective objective, double[] point, Evaluation evaluation) {
    this.objective = objective;
    this.point = point;
    this.evaluation = evaluation;
    this.hessian = evaluation.hessian();
  }

  double[] point() {
    return point;
  }

  Evaluation evaluation() {
    return evaluation;
  }

  double value() {
    return evaluation.value();
  }

  double[] gradient() {
    return evaluation.gradient();
  }

  /** The Hessian if it has been computed, or else null. */
  double[][] knownHessian() {
    return hessian;
  }

  double[][] hessian() {
    if (hessian == null) {
      hessian = objective.evaluate(point, Objective.Need.HESSIAN).hessian();
    }
    if (hessian == null) {
      hessian = Differences.hessian(objective, point);
    }
    return hessian;
  }

  /** The inverse of the Hessian, repaired to be positive definite. */
  double[][] inverseHessian() {
    return Vectors.isFinite(hessian()) ? Symmetric.inverse(hessian()) : unitStepMetric();
  }

  /** The multiple of the identity under which the step is at most of length one. */
  double[][] unitStepMetric() {
    return Symmetric.diagonal(point.length, 1 / Math.max(1, Vectors.norm(gradient())));
  }
}
