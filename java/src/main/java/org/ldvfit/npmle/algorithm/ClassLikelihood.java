package org.ldvfit.npmle.algorithm;

import org.ldvfit.npmle.data.ClassRanges;

/**
 * A concave log-likelihood at a point that an algorithm moves. The point has a value x, never
 * negative, for each class. A row contributes a function of eta, the sum of x over its classes, and
 * each unit of x has a cost. At the maximum the derivative alpha of the rows' terms equals the cost
 * where x is positive, and is at most the cost elsewhere.
 */
abstract class ClassLikelihood {
  /** No step may shrink a row's probability to this share: it could be zero but for rounding. */
  private static final double VANISHED = 1e-6;

  /** Below this, five terms of the series for log(1 + y) - y are good to 13 digits. */
  private static final double SERIES_LIMIT = 2e-3;

  final ClassRanges ranges;
  final double[] x;
  final double[] eta;
  final double[] alpha;

  /** The derivative of each row's term. */
  final double[] rowSlope;

  /** The weight of the whole sample: Day's N. */
  final double total;

  ClassLikelihood(ClassRanges ranges, double total) {
    this.ranges = ranges;
    this.total = total;
    x = new double[ranges.classes];
    alpha = new double[ranges.classes];
    eta = new double[ranges.rows()];
    rowSlope = new double[ranges.rows()];
  }

  /** Brings eta and alpha up to date after a change of x. */
  abstract void evaluate();

  abstract double cost(int j);

  abstract double logLikelihood();

  /** A bound on the distance from the maximum log-likelihood. */
  abstract double gap();

  /** How far the Kuhn-Tucker conditions are from holding, on the scale of the tolerance. */
  abstract double violation();

  /** Minus the second derivative of each row's term. */
  abstract double[] rowCurvature();

  /** Curvature to add for each class so that the Hessian has full rank; null if none is needed. */
  abstract double[] ridge(double[] rowCurvature);

  /** The gain in log-likelihood, less its linear part, when eta moves by a step along a change. */
  abstract double remainder(double[] etaChange, double step);

  /** An EM step: it never lowers the likelihood, and leaves zeros at zero. */
  abstract void expectationStep();

  /** Moves to a rough estimate with every x positive. */
  abstract void guess();

  /** The likelihood with x held at zero outside the chosen classes. Its point is not yet set. */
  abstract ClassLikelihood restrict(boolean[] chosen);

  final int classes() {
    return x.length;
  }

  /** Alpha less the cost: minus the Lagrange multipliers (26). */
  final double[] gradient() {
    double[] gradient = new double[classes()];
    for (int j = 0; j < gradient.length; j++) {
      gradient[j] = alpha[j] - cost(j);
    }
    return gradient;
  }

  final void move(double[] direction, double step) {
    for (int j = 0; j < x.length; j++) {
      x[j] = Math.max(0, x[j] + step * direction[j]);
    }
    evaluate();
  }

  /** Returns log(1 + y) - y. Near the maximum the two terms agree in all their digits. */
  static double logRemainder(double y) {
    if (Math.abs(y) < SERIES_LIMIT) {
      return y * y * (-0.5 + y * (1.0 / 3 + y * (-0.25 + y * (0.2 - y / 6))));
    }
    return 1 + y > VANISHED ? Math.log(1 + y) - y : Double.NEGATIVE_INFINITY;
  }
}
