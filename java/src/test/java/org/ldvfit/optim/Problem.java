package org.ldvfit.optim;

import java.util.List;
import java.util.function.Function;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;

/** A test problem whose minimum is known in closed form. */
record Problem(String name, Objective objective, double[] start, double[] solution) {
  /** Rosenbrock, Beale and the helical valley are from their standard starts. */
  static List<Problem> all() {
    return List.of(
        new Problem("Rosenbrock", rosenbrock(), new double[] {-1.2, 1}, new double[] {1, 1}),
        new Problem("Beale", squares(Problem::beale), new double[] {1, 1}, new double[] {3, 0.5}),
        new Problem(
            "helical valley",
            squares(Problem::helix),
            new double[] {-1, 0, 0},
            new double[] {1, 0, 0}),
        new Problem("rates", rates(), new double[] {0, 0}, RATES),
        new Problem("rates from far above", rates(), new double[] {8, 4}, RATES),
        new Problem("rates from far below", rates(), new double[] {-12, 3}, RATES),
        new Problem("beside a wall", wall(), new double[] {30, 1e-3}, new double[] {1, 2}));
  }

  private static final double[][] TIMES = {{0.2, 0.5, 1.3, 6}, {0.1, 0.2, 0.3, 1.4}};

  /** The log rate of the first group, 4 / 8, and the log ratio to it of the second, 4 / 2. */
  static final double[] RATES = {Math.log(0.5), Math.log(4)};

  /** Minus the log-likelihood of exponential times in two groups. */
  static Objective rates() {
    return (b, need) -> {
      double value = 0;
      double[] gradient = new double[2];
      double[][] outer = new double[2][2];
      double[][] hessian = new double[2][2];
      for (int group = 0; group < 2; group++) {
        double[] x = {1, group};
        for (double time : TIMES[group]) {
          double expected = time * Math.exp(Vectors.dot(x, b));
          value += expected - Vectors.dot(x, b);
          gradient = Vectors.plus(gradient, expected - 1, x);
          for (int i = 0; i < 2; i++) {
            outer[i] = Vectors.plus(outer[i], (expected - 1) * (expected - 1) * x[i], x);
            hessian[i] = Vectors.plus(hessian[i], expected * x[i], x);
          }
        }
      }
      return new Evaluation(value, gradient, outer, hessian);
    };
  }

  static Objective rosenbrock() {
    return squares(x -> new double[] {10 * (x[1] - x[0] * x[0]), 1 - x[0]});
  }

  /** x - log x + y - 2 log y, which is NaN for negative arguments. */
  static Objective wall() {
    return (x, need) ->
        new Evaluation(
            x[0] - Math.log(x[0]) + x[1] - 2 * Math.log(x[1]),
            new double[] {1 - 1 / x[0], 1 - 2 / x[1]},
            new double[][] {{1 / x[0], 0}, {0, 1 / x[1]}},
            null);
  }

  private static double[] beale(double[] x) {
    double y = x[1];
    return new double[] {
      1.5 - x[0] * (1 - y), 2.25 - x[0] * (1 - y * y), 2.625 - x[0] * (1 - y * y * y)
    };
  }

  private static double[] helix(double[] x) {
    double turns = Math.atan(x[1] / x[0]) / (2 * Math.PI) + (x[0] < 0 ? 0.5 : 0);
    return new double[] {10 * (x[2] - 10 * turns), 10 * (Math.hypot(x[0], x[1]) - 1), x[2]};
  }

  /** Half a sum of squares. Its outer product is that of the residuals' gradients, with a ridge. */
  private static Objective squares(Function<double[], double[]> residuals) {
    return (x, need) -> {
      double[] r = residuals.apply(x);
      double[] gradient = new double[x.length];
      double[][] outer = Symmetric.diagonal(x.length, 1e-3);
      for (int k = 0; k < r.length; k++) {
        int term = k;
        double[] slope =
            Differences.gradient((at, unused) -> Evaluation.of(residuals.apply(at)[term]), x);
        gradient = Vectors.plus(gradient, r[k], slope);
        for (int i = 0; i < x.length; i++) {
          outer[i] = Vectors.plus(outer[i], slope[i], slope);
        }
      }
      return new Evaluation(0.5 * Vectors.dot(r, r), gradient, outer, null);
    };
  }

  /** Whether the Hessian at the start is a very poor guide to that at the solution. */
  boolean curvatureChanges() {
    double[][] first = Symmetric.inverse(Differences.hessian(objective, start));
    double[][] last = Differences.hessian(objective, solution);
    return traceOfProduct(first, last)
            * traceOfProduct(Symmetric.inverse(first), Symmetric.inverse(last))
        > 1e3;
  }

  private static double traceOfProduct(double[][] a, double[][] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Vectors.dot(a[i], b[i]);
    }
    return sum;
  }

  @Override
  public String toString() {
    return name;
  }
}
