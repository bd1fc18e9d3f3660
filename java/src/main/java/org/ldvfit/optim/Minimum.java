package org.ldvfit.optim;

import java.util.List;
import java.util.Locale;
import org.ldvfit.linalg.Symmetric;

/**
 * Where a minimisation ended, whether or not it converged.
 *
 * @param evaluation the objective at the point, with the Hessian if one was computed there
 * @param inverseCurvature the method's last matrix A; null after a bad start
 * @param trace one row for the start and one for each iteration
 */
public record Minimum(
    double[] point,
    Evaluation evaluation,
    double[][] inverseCurvature,
    Reason reason,
    int iterations,
    int evaluations,
    List<Row> trace) {

  /** Why the iteration ended. */
  public enum Reason {
    CONVERGED,
    ITERATION_CAP,
    /** No step along the direction lowers the objective. */
    STALLED,
    /** A step taken without a line search left the domain. */
    LEFT_DOMAIN,
    /** The gradient vanishes, but the Hessian curves downward in some direction. */
    SADDLE,
    /** The starting point is outside the domain. */
    BAD_START;

    /** The name in the form "iteration-cap". */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** One iterate: the step is the multiple of the direction that led to it; counts are running. */
  public record Row(
      double value, double gradientNorm, double scaledGradient, double step, int evaluations) {}

  public boolean converged() {
    return reason == Reason.CONVERGED;
  }

  public double value() {
    return evaluation.value();
  }

  public double[] gradient() {
    return evaluation.gradient();
  }

  /** The last estimate of the Hessian, from which DFP or BFGS can start again. */
  public double[][] curvature() {
    return Symmetric.inverse(inverseCurvature);
  }
}
