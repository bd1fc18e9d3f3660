package org.ldvfit.optim;

import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.optim.Objective.Need;

/**
 * Berndt, Hall, Hall and Hausman: A is the inverse of the outer product of the terms' gradients.
 * The product is a sum, like the objective, so that the natural step is one.
 */
final class Bhhh implements Direction {
  /** A whole step is tried unless the last one showed it to be this many times too short. */
  private static final double TIMID = 4;

  private double[][] inverse;
  private double shortfall;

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
    inverse = Symmetric.inverse(outerProduct);
    return inverse;
  }

  /** Far from the maximum a few huge scores can make the outer product dwarf the Hessian. */
  @Override
  public double trialStep(Iterate at) {
    return shortfall > TIMID && Double.isFinite(shortfall) ? shortfall : 1;
  }

  @Override
  public void update(double[] step, double[] gradientChange) {
    shortfall =
        Vectors.dot(step, gradientChange)
            / Vectors.dot(gradientChange, Vectors.times(inverse, gradientChange));
  }
}
