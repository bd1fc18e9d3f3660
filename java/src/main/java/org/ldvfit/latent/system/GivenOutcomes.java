package org.ldvfit.latent.system;

import java.util.List;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.linalg.Cholesky;
import org.ldvfit.normal.DenseRegion;
import org.ldvfit.normal.LastCoordinate;
import org.ldvfit.work.Work;

/**
 * One equation's error in a row, given what other equations' outcomes say of theirs. An instance is
 * scratch space for one thread.
 */
final class GivenOutcomes {
  /** Keeps a singular covariance, or one a step of the delta method beyond it, factorable. */
  private static final double RIDGE = 1e-10;

  private final double[][] covariance;
  private final List<Known> known;
  private final int equation;
  private final DenseRegion region;
  private final LastCoordinate last;
  private final Known[] order;
  private final double[][] root;
  private final double[] innovation;

  /**
   * The bounds on an equation's error in each row, unless its outcome is not {@code seen} there.
   */
  record Known(int equation, boolean[] seen, double[] lower, double[] upper) {
    static Known of(int equation, Inequalities bounds, int rows) {
      Known known = new Known(equation, new boolean[rows], new double[rows], new double[rows]);
      for (int k = 0; k < bounds.count(); k++) {
        int row = bounds.row()[k];
        known.seen[row] = true;
        known.lower[row] = bounds.lower()[k];
        known.upper[row] = bounds.upper()[k];
      }
      return known;
    }
  }

  GivenOutcomes(
      double[][] covariance, List<Known> known, int equation, int draws, long seed, Work work) {
    this.covariance = covariance;
    this.known = known;
    this.equation = equation;
    int capacity = known.size() + 1;
    region = new DenseRegion(capacity);
    last = new LastCoordinate(region, draws, seed, work);
    order = new Known[capacity];
    root = new double[capacity][capacity];
    innovation = new double[capacity];
  }

  /** NaN if a given outcome lacks its regressors. */
  double[] expected(int row, LastCoordinate.Moments moments, boolean linear) {
    int exact = arrange(row, 0, true);
    int given = arrange(row, exact, false);
    boolean valid = true;
    for (int i = 0; i <= given; i++) {
      int own = i < given ? order[i].equation : equation;
      for (int j = 0; j < i; j++) {
        root[i][j] = covariance[own][order[j].equation];
      }
      root[i][i] = covariance[own][own] * (i > 0 ? 1 + RIDGE : 1);
      valid &= i == given || order[i].lower[row] <= order[i].upper[row];
    }
    if (!valid || !Cholesky.factor(root, given + 1)) {
      return moments.of(Double.NaN, Double.NaN);
    }
    region.setFactor(root, exact, given + 1 - exact);
    for (int i = 0; i < given; i++) {
      double mean = mean(i, exact);
      if (i < exact) {
        innovation[i] = (order[i].lower[row] - mean) / root[i][i];
      } else {
        region.lower[i - exact] = order[i].lower[row] - mean;
        region.upper[i - exact] = order[i].upper[row] - mean;
      }
    }
    region.lower[given - exact] = Double.NEGATIVE_INFINITY;
    region.upper[given - exact] = Double.POSITIVE_INFINITY;
    double shift = mean(given, exact);
    return last.expected((mean, sd) -> moments.of(shift + mean, sd), linear);
  }

  /** Puts the exact outcomes of a row, or the others, in order from a position on. */
  private int arrange(int row, int from, boolean exact) {
    int next = from;
    for (Known one : known) {
      if (one.seen[row] && (one.lower[row] == one.upper[row]) == exact) {
        order[next++] = one;
      }
    }
    return next;
  }

  private double mean(int position, int exact) {
    double mean = 0;
    for (int k = 0; k < Math.min(position, exact); k++) {
      mean += root[position][k] * innovation[k];
    }
    return mean;
  }
}
