package org.ldvfit.optim;

import java.util.function.UnaryOperator;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.work.Work;

/**
 * An approximate solution of f(x) = 0, for an f near the gradient of a convex function.
 *
 * @param residual f' A f, where A is the inverse of the given estimate of f's Jacobian
 */
public record Root(double[] point, double residual, int iterations) {
  private static final int MOST_HALVINGS = 8;

  /** Steps without a new best point, after which a discontinuous f has nothing more to give. */
  private static final int PATIENCE = 20;

  /** A residual this many times the best is no jump but a step too far, and is taken back. */
  private static final double STRAYED = 4;

  /** Broyden's method with step halving, for a continuous f. */
  public static Root broyden(
      UnaryOperator<double[]> function,
      double[] start,
      double[][] jacobian,
      double tolerance,
      int maxIterations,
      Work work) {
    double[][] metric = Symmetric.inverse(jacobian);
    double[][] inverse = Symmetric.inverse(jacobian);
    double[] point = start;
    double[] value = function.apply(point);
    int iterations = 0;
    int failures = 0;
    while (residual(metric, value) > tolerance
        && iterations < maxIterations
        && failures < MOST_HALVINGS) {
      work.report("solving the score equations, iteration " + ++iterations);
      double[] step = Vectors.times(-Math.pow(0.5, failures), Vectors.times(inverse, value));
      double[] nextValue = function.apply(Vectors.plus(point, 1, step));
      // A rejected step still teaches the matrix something.
      if (Vectors.isFinite(nextValue)) {
        update(inverse, step, Vectors.plus(nextValue, -1, value), Vectors.times(jacobian, step));
      }
      if (residual(metric, nextValue) < residual(metric, value)) {
        point = Vectors.plus(point, 1, step);
        value = nextValue;
        failures = 0;
      } else {
        failures++;
      }
    }
    return new Root(point, residual(metric, value), iterations);
  }

  /** Broyden's rank-one update of the inverse, with steps measured along {@code probe}. */
  private static void update(double[][] inverse, double[] step, double[] change, double[] probe) {
    double[] predicted = Vectors.times(inverse, change);
    double scale = Vectors.dot(probe, predicted);
    if (!(Math.abs(scale) > 1e-3 * Math.abs(Vectors.dot(probe, step)))) {
      return;
    }
    double[] row = new double[step.length];
    for (int i = 0; i < step.length; i++) {
      row = Vectors.plus(row, probe[i] / scale, inverse[i]);
    }
    for (int i = 0; i < step.length; i++) {
      inverse[i] = Vectors.plus(inverse[i], step[i] - predicted[i], row);
    }
  }

  /**
   * Steps along -A f that shorten whenever f turns back, as in Kesten's rule, for an f with jumps.
   * It takes no differences of f, so a jump cannot mislead it. Returns the best point seen.
   */
  public static Root dampedSteps(
      UnaryOperator<double[]> function,
      double[] start,
      double[][] jacobian,
      double tolerance,
      int maxIterations,
      Work work) {
    double[][] metric = Symmetric.inverse(jacobian);
    double[] point = start;
    double[] value = function.apply(point);
    Root best = new Root(point, residual(metric, value), 0);
    int reversals = 0;
    int iterations = 0;
    while (best.residual > tolerance
        && iterations < Math.min(maxIterations, best.iterations + PATIENCE)) {
      work.report("solving the score equations, iteration " + ++iterations);
      double[] direction = Vectors.times(metric, value);
      double[] next = Vectors.plus(point, -2.0 / (2 + reversals), direction);
      double[] nextValue = function.apply(next);
      boolean near = residual(metric, nextValue) < STRAYED * best.residual;
      if (!near || Vectors.dot(direction, nextValue) < 0) {
        reversals++;
      }
      if (near) {
        point = next;
        value = nextValue;
      }
      if (residual(metric, value) < best.residual) {
        best = new Root(point, residual(metric, value), iterations);
      }
    }
    return new Root(best.point, best.residual, iterations);
  }

  private static double residual(double[][] metric, double[] value) {
    return Vectors.dot(value, Vectors.times(metric, value));
  }
}
