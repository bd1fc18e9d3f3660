package org.ldvfit.npmle.algorithm;

import org.ldvfit.linalg.Vectors;
import org.ldvfit.npmle.curve.Extremes;
import org.ldvfit.work.Work;

/**
 * The delta method for a mean over the classes, from the observed information I of those with mass.
 * If g is a mean's derivative and its influence v solves I v = g, its variance g' inverse(I) g is
 * v' I v. Between equal maxima the information is singular, but at the extreme ones it is not.
 */
final class CurveInformation {
  private static final double VARIANCE_TOLERANCE = 1e-9;

  private final NpmleProblem problem;
  private final Extremes extremes;
  private final LaplacianHessian information;

  /** For a problem that stands at its maximum. */
  CurveInformation(NpmleProblem problem, Work work) {
    this.problem = problem;
    extremes = problem.extremePoints();
    information = new LaplacianHessian(problem.likelihood(), work);
  }

  boolean isUnique() {
    return extremes == null;
  }

  /** The maximum whose distribution function is the highest, as a point of the likelihood. */
  double[] earliest() {
    return isUnique() ? problem.likelihood().x : extremes.earliest();
  }

  double[] latest() {
    return isUnique() ? problem.likelihood().x : extremes.latest();
  }

  double[] massesAt(double[] point) {
    return problem.massesAt(point);
  }

  /** The influence of the mean of a value for each class, at one maximum. */
  double[] influence(double[] point, double[] values) {
    double[] mass = massesAt(point);
    double centre = 0;
    for (int j = 0; j < mass.length; j++) {
      centre += mass[j] > 0 ? mass[j] * values[j] : 0;
    }
    double[] centred = new double[values.length];
    for (int j = 0; j < centred.length; j++) {
      centred[j] = values[j] - centre;
    }
    boolean[] support = new boolean[point.length];
    for (int j = 0; j < support.length; j++) {
      support[j] = point[j] > 0;
    }
    return information.solve(problem.derivativeOfMean(mass, centred), support, VARIANCE_TOLERANCE);
  }

  double error(double[] influence) {
    // From a gradient of zero, a change v leads to the gradient -I v.
    double[] pull = information.gradientAfter(new double[influence.length], influence);
    return Math.sqrt(Math.max(0, -Vectors.dot(influence, pull)));
  }
}
