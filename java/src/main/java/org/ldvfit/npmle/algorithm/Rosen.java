package org.ldvfit.npmle.algorithm;

/**
 * The generalised Rosen algorithm (Day, section 5.4). The active set is the classes without mass. A
 * Newton step with the diagonal of the Hessian is projected onto their constraints, and cut short
 * at the first other constraint, which then joins them.
 */
record Rosen(MassLikelihood likelihood) implements Algorithm {
  /** Once no F moves by this much, the multipliers of the active set are worth reading. */
  private static final double SETTLED = 1e-7;

  @Override
  public boolean step() {
    double[] mass = likelihood.x;
    double[] diagonal = likelihood.diagonalCurvature();
    double[] direction = projectedStep(diagonal, -1);
    int released = isSettled(direction) ? mostNegativeMultiplier() : -1;
    if (released >= 0) {
      double[] wider = projectedStep(diagonal, released);
      direction = wider[released] > 0 ? wider : direction;
    }
    double length = 1;
    int blocking = -1;
    for (int j = 0; j < mass.length; j++) {
      if (mass[j] < -length * direction[j]) {
        length = mass[j] / -direction[j];
        blocking = j;
      }
    }
    if (blocking >= 0) {
      InPlace.scale(direction, length);
      direction[blocking] = -mass[blocking];
    }
    return JongbloedSearch.ascend(likelihood, direction) > 0;
  }

  /** Equation (38), as a change of masses: values of F that active constraints tie move as one. */
  private double[] projectedStep(double[] diagonal, int released) {
    double[] direction = new double[likelihood.classes()];
    int previous = -1;
    double curvature = 0;
    for (int j = 0; j < direction.length; j++) {
      curvature += diagonal[j];
      if (likelihood.x[j] > 0 || j == released) {
        if (previous >= 0) {
          double shift = (likelihood.alpha[previous] - likelihood.alpha[j]) / curvature;
          direction[previous] += shift;
          direction[j] -= shift;
        }
        previous = j;
        curvature = 0;
      }
    }
    return direction;
  }

  private static boolean isSettled(double[] direction) {
    double shift = 0;
    for (double change : direction) {
      shift += change;
      if (Math.abs(shift) >= SETTLED) {
        return false;
      }
    }
    return true;
  }

  private int mostNegativeMultiplier() {
    int worst = -1;
    double largest = likelihood.total;
    for (int j = 0; j < likelihood.classes(); j++) {
      if (likelihood.x[j] == 0 && likelihood.alpha[j] > largest) {
        largest = likelihood.alpha[j];
        worst = j;
      }
    }
    return worst;
  }
}
