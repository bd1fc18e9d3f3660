package org.ldvfit.optim;

import org.ldvfit.linalg.Vectors;

/** An objective at one point. Whatever was not computed is null. */
public record Evaluation(
    double value, double[] gradient, double[][] outerProduct, double[][] hessian) {
  /** A point outside the domain. */
  public static final Evaluation OUTSIDE = of(Double.POSITIVE_INFINITY);

  public static Evaluation of(double value) {
    return new Evaluation(value, null, null, null);
  }

  public static Evaluation of(double value, double[] gradient) {
    return new Evaluation(value, gradient, null, null);
  }

  /** Whether the value and every derivative that is present are finite. */
  public boolean isFinite() {
    return Double.isFinite(value)
        && (gradient == null || Vectors.isFinite(gradient))
        && (outerProduct == null || Vectors.isFinite(outerProduct))
        && (hessian == null || Vectors.isFinite(hessian));
  }
}
