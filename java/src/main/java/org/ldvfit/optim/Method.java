package org.ldvfit.optim;

import java.util.Locale;

/** The rules for a search direction. */
public enum Method {
  NEWTON,
  STEEPEST,
  INITIAL_HESSIAN,
  BHHH,
  DFP,
  BFGS;

  /** The method with a name such as "initial-hessian". */
  public static Method named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  Direction start(double[][] curvature) {
    if (curvature != null && this != DFP && this != BFGS) {
      throw new IllegalArgumentException("only DFP and BFGS start from a curvature matrix");
    }
    return switch (this) {
      case NEWTON -> new NewtonRaphson();
      case STEEPEST -> new SteepestDescent();
      case INITIAL_HESSIAN -> new InitialHessian();
      case BHHH -> new Bhhh();
      case DFP -> new Dfp(curvature);
      case BFGS -> new Bfgs(curvature);
    };
  }
}
