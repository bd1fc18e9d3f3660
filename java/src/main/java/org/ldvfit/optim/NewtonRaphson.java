package org.ldvfit.optim;

import org.ldvfit.optim.Objective.Need;

/** A is the inverse of the Hessian at each iterate. */
final class NewtonRaphson implements Direction {
  @Override
  public Need need() {
    return Need.HESSIAN;
  }

  @Override
  public double[][] metric(Iterate at) {
    return at.inverseHessian();
  }
}
