package org.ldvfit.npmle.algorithm;

import java.util.Arrays;
import org.ldvfit.linalg.Indices;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.npmle.data.ClassRanges;
import org.ldvfit.work.Work;

/**
 * Minus the Hessian of a log-likelihood, which is never stored as a matrix.
 *
 * <p>Take as coordinates the running sums F of x, one at each boundary between classes. A row's
 * term depends only on F(to) - F(from), so it adds its curvature to two diagonal entries and
 * subtracts it from the two that join them. Such a matrix is the Laplacian of a graph whose nodes
 * are the boundaries and whose edges are the rows. If the edges are short the matrix is banded, and
 * is factored. Otherwise conjugate gradients solve with it, at one pass over the rows for each
 * step.
 */
final class LaplacianHessian {
  /** Asks {@link #solve} to factor the whole matrix, whatever that costs. */
  static final double EXACT = 0;

  /** Factoring pays while nodes * width^2 is below this many times the size of the graph. */
  private static final long FACTORING_BUDGET = 64;

  /** A full matrix of order 64, for which conjugate gradients save nothing worth having. */
  private static final double ALWAYS_FACTORED = 64 * 64 * 64;

  private static final int MOST_CONJUGATE_STEPS = 2000;

  /** Stands in for a mass of zero where its reciprocal is needed. */
  private static final double LEAST_MASS = 1e-30;

  private final ClassLikelihood likelihood;
  private final ClassRanges ranges;
  private final double[] rowCurvature;
  private final double[] classCurvature;
  private final Work work;

  LaplacianHessian(ClassLikelihood likelihood, Work work) {
    this(likelihood, null, work);
  }

  /** With further curvature in each class's own x, as a barrier has. */
  LaplacianHessian(ClassLikelihood likelihood, double[] classCurvature, Work work) {
    this.likelihood = likelihood;
    this.work = work;
    ranges = likelihood.ranges;
    rowCurvature = likelihood.rowCurvature();
    this.classCurvature = classCurvature == null ? likelihood.ridge(rowCurvature) : classCurvature;
  }

  /** The gradient of the quadratic approximation (29) after a change of x. */
  double[] gradientAfter(double[] gradient, double[] change) {
    double[] byRow = new double[ranges.rows()];
    ranges.sum(change, byRow);
    for (int i = 0; i < byRow.length; i++) {
      byRow[i] *= rowCurvature[i];
    }
    double[] after = ranges.spread(byRow);
    for (int j = 0; j < after.length; j++) {
      after[j] =
          gradient[j] - after[j] - (classCurvature == null ? 0 : classCurvature[j] * change[j]);
    }
    return after;
  }

  /**
   * The Newton step for a gradient: a change of the free classes that sums to zero.
   *
   * @param tolerance the relative error allowed to conjugate gradients, or {@link #EXACT}
   */
  double[] solve(double[] gradient, boolean[] free, double tolerance) {
    int[] classes = Indices.which(free);
    int[] from = ranges.from;
    int[] to = ranges.to;
    if (classes.length < free.length) {
      int[] node = Indices.countBefore(free);
      from = Indices.gather(node, from);
      to = Indices.gather(node, to);
    }
    int end = classes.length;
    double[] cumulative = new double[end + 1];
    for (int k = 1; k < end; k++) {
      cumulative[k] = gradient[classes[k - 1]] - gradient[classes[k]];
    }
    int width = width(from, to, end);
    if (tolerance == EXACT
        || (double) end * width * width
            <= FACTORING_BUDGET * (ranges.rows() + end) + ALWAYS_FACTORED) {
      band(from, to, classes, width).solve(cumulative);
    } else {
      cumulative = conjugateGradients(from, to, classes, cumulative, tolerance);
    }
    double[] change = new double[free.length];
    for (int k = 0; k < end; k++) {
      change[classes[k]] = cumulative[k + 1] - cumulative[k];
    }
    return change;
  }

  /** The span of the longest edge between nodes that move. */
  private int width(int[] from, int[] to, int end) {
    int width = 1;
    for (int i = 0; i < ranges.rows(); i++) {
      if (from[i] > 0 && to[i] < end) {
        width = Math.max(width, to[i] - from[i]);
      }
    }
    return width;
  }

  private BandFactor band(int[] from, int[] to, int[] classes, int width) {
    BandFactor band = new BandFactor(classes.length, width);
    for (int i = 0; i < ranges.rows(); i++) {
      if (from[i] < to[i]) {
        band.add(from[i], to[i], rowCurvature[i]);
      }
    }
    for (int k = 0; classCurvature != null && k < classes.length; k++) {
      band.add(k, k + 1, classCurvature[classes[k]]);
    }
    return band.factor(work);
  }

  /** The curvature that an EM step assumes: that of the data with every row's class known. */
  private BandFactor completeData(int[] classes) {
    BandFactor chain = new BandFactor(classes.length, 1);
    for (int k = 0; k < classes.length; k++) {
      int j = classes[k];
      chain.add(k, k + 1, likelihood.cost(j) / (likelihood.x[j] + LEAST_MASS));
    }
    return chain.factor(work);
  }

  /**
   * The preconditioner adds two solutions. The three middle diagonals are right for changes that
   * are rough on the scale of an interval, and the complete data for smooth ones.
   */
  private double[] conjugateGradients(
      int[] from, int[] to, int[] classes, double[] residual, double tolerance) {
    BandFactor rough = band(from, to, classes, 1);
    BandFactor smooth = completeData(classes);
    int size = residual.length;
    double[] solution = new double[size];
    double[] direction = new double[size];
    double[] preconditioned = new double[size];
    double[] scratch = new double[size];
    double first = 0;
    double previous = 0;
    for (int step = 0; step < MOST_CONJUGATE_STEPS; step++) {
      work.check();
      System.arraycopy(residual, 0, preconditioned, 0, size);
      System.arraycopy(residual, 0, scratch, 0, size);
      rough.solve(preconditioned);
      smooth.solve(scratch);
      InPlace.add(preconditioned, 1, scratch);
      double norm = Vectors.dot(residual, preconditioned);
      first = step == 0 ? norm : first;
      if (!(norm > tolerance * tolerance * first)) {
        break;
      }
      InPlace.scale(direction, step == 0 ? 0 : norm / previous);
      InPlace.add(direction, 1, preconditioned);
      multiply(from, to, classes, direction, scratch);
      double length = norm / Vectors.dot(direction, scratch);
      InPlace.add(solution, length, direction);
      InPlace.add(residual, -length, scratch);
      previous = norm;
    }
    return solution;
  }

  private void multiply(int[] from, int[] to, int[] classes, double[] values, double[] product) {
    Arrays.fill(product, 0);
    for (int i = 0; i < from.length; i++) {
      double flow = rowCurvature[i] * (values[to[i]] - values[from[i]]);
      product[to[i]] += flow;
      product[from[i]] -= flow;
    }
    for (int k = 0; classCurvature != null && k < classes.length; k++) {
      double flow = classCurvature[classes[k]] * (values[k + 1] - values[k]);
      product[k + 1] += flow;
      product[k] -= flow;
    }
  }
}
