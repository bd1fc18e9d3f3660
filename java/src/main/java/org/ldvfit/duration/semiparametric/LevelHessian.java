package org.ldvfit.duration.semiparametric;

import java.util.Arrays;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.npmle.algorithm.BandFactor;
import org.ldvfit.work.Work;

/**
 * Minus the Hessian in the levels. A row ties together only the two at its ends, so the matrix is
 * factored as a band if the rows are short or the levels few, and is otherwise left to conjugate
 * gradients.
 */
final class LevelHessian {
  /** Factoring pays while levels * width^2 is below this many times the rows. */
  private static final double FACTORING_BUDGET = 2000;

  private static final double LARGEST_BAND = 4e6;
  private static final int MOST_STEPS = 5000;

  /** The relative error allowed to conjugate gradients. */
  private static final double ACCURACY = 1e-6;

  private final int[] from;
  private final int[] to;
  private final double[] edges;
  private final double[] own;
  private final int end;
  private final BandFactor band;
  private final boolean exact;
  private final Work work;

  /**
   * The first and the last level do not move.
   *
   * @param edges for each row, the curvature in the difference between its two levels
   * @param own for each level, its further curvature
   */
  LevelHessian(int[] from, int[] to, double[] edges, double[] own, Work work) {
    this.from = from;
    this.to = to;
    this.edges = edges;
    this.own = own;
    this.work = work;
    end = own.length - 1;
    int width = 1;
    for (int i = 0; i < from.length; i++) {
      width = edges[i] > 0 ? Math.max(width, to[i] - from[i]) : width;
    }
    double cells = (double) end * width;
    exact =
        width == 1 || (cells <= LARGEST_BAND && cells * width <= FACTORING_BUDGET * from.length);
    band = new BandFactor(end, exact ? width : 1);
    for (int i = 0; i < from.length; i++) {
      if (edges[i] > 0) {
        band.add(from[i], to[i], edges[i]);
      }
    }
    for (int k = 1; k < end; k++) {
      band.add(0, k, own[k]);
    }
    band.factor(work);
  }

  double[] solve(double[] right) {
    double[] direction = throughBand(right);
    if (exact) {
      return direction;
    }
    double[] solution = new double[right.length];
    double[] residual = right;
    double first = Vectors.dot(residual, direction);
    double norm = first;
    for (int step = 0; step < MOST_STEPS && norm > ACCURACY * ACCURACY * first; step++) {
      double[] product = times(direction);
      double length = norm / Vectors.dot(direction, product);
      solution = Vectors.plus(solution, length, direction);
      residual = Vectors.plus(residual, -length, product);
      double[] smoothed = throughBand(residual);
      double next = Vectors.dot(residual, smoothed);
      direction = Vectors.plus(smoothed, next / norm, direction);
      norm = next;
    }
    return solution;
  }

  private double[] throughBand(double[] right) {
    work.check();
    double[] solution = right.clone();
    band.solve(solution);
    return solution;
  }

  private double[] times(double[] values) {
    double[] product = new double[values.length];
    Arrays.setAll(product, k -> own[k] * values[k]);
    for (int i = 0; i < from.length; i++) {
      double flow = edges[i] * (values[to[i]] - values[from[i]]);
      product[to[i]] += flow;
      product[from[i]] -= flow;
    }
    return product;
  }
}
