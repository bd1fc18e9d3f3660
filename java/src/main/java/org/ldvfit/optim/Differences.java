package org.ldvfit.optim;

import org.ldvfit.optim.Objective.Need;

/** Derivatives by central differences, for parameters on a scale near one. */
public final class Differences {
  /** Near the cube root of the machine precision, where truncation and rounding balance. */
  public static final double STEP = 1e-5;

  private Differences() {}

  /** The gradient from 2p values. */
  public static double[] gradient(Objective objective, double[] point) {
    double[] gradient = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      double[] above = moved(point, j, STEP);
      double[] below = moved(point, j, -STEP);
      double rise =
          objective.evaluate(above, Need.VALUE).value()
              - objective.evaluate(below, Need.VALUE).value();
      gradient[j] = rise / (above[j] - below[j]);
    }
    return gradient;
  }

  public static double[][] hessian(Objective objective, double[] point) {
    return hessian(objective, point, STEP);
  }

  /**
   * The Hessian from 2p gradients, each a relative step away. Beside the edge of the domain the
   * difference is one-sided; where both sides are outside, the entries are NaN.
   */
  public static double[][] hessian(Objective objective, double[] point, double step) {
    int size = point.length;
    double[][] hessian = new double[size][size];
    for (int j = 0; j < size; j++) {
      Sample above = sample(objective, point, j, step);
      Sample below = sample(objective, point, j, -step);
      for (int i = 0; i < size; i++) {
        double half = 0.5 * (above.gradient[i] - below.gradient[i]) / (above.at - below.at);
        hessian[i][j] += half;
        hessian[j][i] += half;
      }
    }
    return hessian;
  }

  private record Sample(double at, double[] gradient) {}

  private static Sample sample(Objective objective, double[] point, int j, double step) {
    double[] moved = moved(point, j, step);
    Evaluation there = objective.evaluate(moved, Need.GRADIENT);
    return there.isFinite()
        ? new Sample(moved[j], there.gradient())
        : new Sample(point[j], objective.evaluate(point, Need.GRADIENT).gradient());
  }

  private static double[] moved(double[] point, int j, double step) {
    double[] moved = point.clone();
    moved[j] += step * Math.max(1, Math.abs(point[j]));
    return moved;
  }
}
