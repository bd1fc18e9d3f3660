package org.ldvfit.optim;

/** A smooth function to be minimised. */
@FunctionalInterface
public interface Objective {
  /** What a caller will read from an evaluation. An objective is free to return more. */
  enum Need {
    VALUE,
    /** The value and the gradient. */
    GRADIENT,
    /** The value, the gradient and the summed outer product of the terms' gradients. */
    OUTER_PRODUCT,
    /** The value, the gradient and, if the objective has one, the Hessian. */
    HESSIAN
  }

  /** Evaluates at a point, which it must not change. Outside the domain the value is not finite. */
  Evaluation evaluate(double[] point, Need need);
}
