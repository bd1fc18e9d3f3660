package org.ldvfit.npmle.algorithm;

import java.util.Arrays;
import org.apache.commons.numbers.core.Sum;
import org.ldvfit.npmle.data.ClassRanges;
import org.ldvfit.npmle.data.Sums;

/** Day's log-likelihood (10), in which x is the mass of each class and its cost is N. */
final class MassLikelihood extends ClassLikelihood {
  /** Self-consistent steps stop shrinking a mass here, short of the slow subnormal numbers. */
  static final double LEAST_MASS = 1e-200;

  MassLikelihood(ClassRanges ranges) {
    super(ranges, Sums.total(ranges.weight));
  }

  @Override
  void evaluate() {
    InPlace.scale(x, 1 / Sums.total(x));
    ranges.sum(x, eta);
    for (int i = 0; i < eta.length; i++) {
      rowSlope[i] = ranges.weight[i] / eta[i];
    }
    ranges.spread(rowSlope, alpha);
  }

  @Override
  double cost(int j) {
    return total;
  }

  @Override
  double logLikelihood() {
    Sum sum = Sum.create();
    for (int i = 0; i < eta.length; i++) {
      sum.add(ranges.weight[i] * Math.log(eta[i]));
    }
    // Masses that sum to 1 + e would add N e.
    return sum.add(-total * Sum.of(x).add(-1).getAsDouble()).getAsDouble();
  }

  /**
   * The log-likelihood is concave, so it lies below its tangent plane. That plane is highest with
   * all the mass in the class of the largest alpha, where it has risen by that alpha less N.
   */
  @Override
  double gap() {
    double largest = total;
    for (double value : alpha) {
      largest = Math.max(largest, value);
    }
    return largest - total;
  }

  /** The sums in (28a) and (28b) telescope to differences of the first and last alpha. */
  @Override
  double violation() {
    double last = alpha[classes() - 1];
    return Math.max(gap(), Math.max(Math.abs(total - last), Math.abs(alpha[0] - last))) / total;
  }

  @Override
  double[] rowCurvature() {
    double[] curvature = new double[eta.length];
    for (int i = 0; i < eta.length; i++) {
      curvature[i] = rowSlope[i] / eta[i];
    }
    return curvature;
  }

  /** Minus the diagonal of the Hessian (12), at each boundary between classes and at both ends. */
  double[] diagonalCurvature() {
    double[] curvature = rowCurvature();
    double[] diagonal = new double[classes() + 1];
    for (int i = 0; i < curvature.length; i++) {
      diagonal[ranges.from[i]] += curvature[i];
      diagonal[ranges.to[i]] += curvature[i];
    }
    return diagonal;
  }

  @Override
  double[] ridge(double[] rowCurvature) {
    return null;
  }

  @Override
  double remainder(double[] etaChange, double step) {
    double sum = 0;
    for (int i = 0; i < eta.length; i++) {
      sum += ranges.weight[i] * logRemainder(step * etaChange[i] / eta[i]);
    }
    return sum;
  }

  /** Turnbull's self-consistency equations (24). */
  @Override
  void expectationStep() {
    for (int j = 0; j < x.length; j++) {
      x[j] = x[j] == 0 ? 0 : Math.max(LEAST_MASS, x[j] * (alpha[j] / total));
    }
    evaluate();
  }

  /** Day's start, F = j / J. */
  @Override
  void guess() {
    Arrays.fill(x, 1);
    evaluate();
  }

  /** Moves to the masses of a distribution function that is given at 0, 1, ..., J. */
  void moveTo(double[] cdf) {
    for (int j = 0; j < x.length; j++) {
      x[j] = cdf[j + 1] - cdf[j];
    }
    evaluate();
  }

  @Override
  ClassLikelihood restrict(boolean[] chosen) {
    return new MassLikelihood(ranges.restrict(chosen));
  }
}
