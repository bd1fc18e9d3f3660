package org.ldvfit.npmle.algorithm;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.work.Work;

/**
 * The barrier method (Day, section 5.2), after one self-consistent step. Each iteration maximises
 * the composite function (34) by Newton's method and then lowers the barrier's weight mu. At such a
 * maximum the gap is below J mu.
 */
final class Barrier implements Algorithm {
  /** The first J mu, as a share of N. */
  private static final double FIRST_WEIGHT = 0.1;

  /** Below this J mu, as a share of N, alpha has no digits left to show a gain. */
  private static final double LAST_WEIGHT = 1e-18;

  private static final double REDUCTION = 0.02;

  /** A maximum is near enough when no gradient exceeds this share of J mu. */
  private static final double CENTRED = 0.1;

  /** A step goes at most this share of the way to the boundary. */
  private static final double TO_BOUNDARY = 0.99;

  private static final int MOST_NEWTON_STEPS = 200;

  private final MassLikelihood likelihood;
  private final Work work;
  private final boolean[] all;
  private double mu;

  Barrier(MassLikelihood likelihood, Work work) {
    this.likelihood = likelihood;
    this.work = work;
    all = new boolean[likelihood.classes()];
    Arrays.fill(all, true);
  }

  @Override
  public boolean step() {
    double scale = likelihood.total / all.length;
    if (mu == 0) {
      likelihood.expectationStep();
      mu = FIRST_WEIGHT * scale;
    } else {
      mu *= REDUCTION;
    }
    if (mu < LAST_WEIGHT * scale) {
      return false;
    }
    int steps = 0;
    while (steps < MOST_NEWTON_STEPS && newtonStep()) {
      steps++;
    }
    return true;
  }

  private boolean newtonStep() {
    double[] mass = likelihood.x;
    double[] gradient = likelihood.gradient();
    double[] curvature = new double[mass.length];
    double largest = 0;
    for (int j = 0; j < mass.length; j++) {
      gradient[j] += mu / mass[j] - mu * mass.length;
      curvature[j] = mu / mass[j] / mass[j];
      largest = Math.max(largest, Math.abs(gradient[j]));
    }
    if (largest <= CENTRED * mu * mass.length) {
      return false;
    }
    double[] direction =
        new LaplacianHessian(likelihood, curvature, work)
            .solve(gradient, all, LaplacianHessian.EXACT);
    double feasible = 1;
    for (int j = 0; j < mass.length; j++) {
      if (direction[j] < 0) {
        feasible = Math.min(feasible, TO_BOUNDARY * mass[j] / -direction[j]);
      }
    }
    InPlace.scale(direction, feasible);
    DoubleUnaryOperator rows = JongbloedSearch.remainderAlong(likelihood, direction);
    double step =
        JongbloedSearch.length(
            Vectors.dot(gradient, direction),
            length -> rows.applyAsDouble(length) + barrierRemainder(direction, length));
    if (step > 0) {
      likelihood.move(direction, step);
    }
    return step > 0;
  }

  private double barrierRemainder(double[] direction, double step) {
    double sum = 0;
    for (int j = 0; j < direction.length; j++) {
      sum += ClassLikelihood.logRemainder(step * direction[j] / likelihood.x[j]);
    }
    return mu * sum;
  }
}
