package org.ldvfit.optim;

import org.ldvfit.optim.Objective.Need;

/**
 * Berndt, Hall, Hall and Hausman: A is the inverse of the outer product of the terms' gradients.
 * The product is a sum, like the objective, so that the natural step is one.
 */
final class Bhhh implements Direction {
  @Override
  public Need need() {
    return Need.OUTER_PRODUCT;
  }

  @Override
  public double[][] metric(Iterate at) {
    double[][] outerProduct = at.evaluation().outerProduct();
    if (outerProduct == null) {
      throw new IllegalArgumentException("BHHH needs an objective that is a sum of terms");
    }
    return Symmetric.inverse(outerProduct);
  }
}
