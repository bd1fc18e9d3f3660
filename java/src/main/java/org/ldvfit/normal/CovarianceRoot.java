package org.ldvfit.normal;

import java.util.Arrays;
import org.ldvfit.linalg.Cholesky;
import org.ldvfit.linalg.Lanes;

/** A matrix S with a column for each unit of rank, such that S S' is a given covariance. */
final class CovarianceRoot {
  /** If each variable keeps this share of its variance given the earlier ones, the rank is full. */
  private static final double CLEARLY_POSITIVE = 1e-6;

  /** Errors in a correlation that count as rounding, from arithmetic to single precision. */
  private static final double[] ROUNDINGS = {1e-12, 1e-9, 5e-7};

  /** A variance below this share of the largest may be all that rounding left of a zero. */
  private static final double NEGLIGIBLE_VARIANCE = 1e-14;

  private CovarianceRoot() {}

  /** The Cholesky factor if the rank is full. Null if the matrix is indefinite beyond rounding. */
  static double[][] of(double[][] covariance) {
    int size = covariance.length;
    double[][] triangle = new double[size][size];
    for (int i = 0; i < size; i++) {
      System.arraycopy(covariance[i], 0, triangle[i], 0, i + 1);
    }
    boolean positive = Cholesky.factor(triangle, size);
    boolean clearly = positive;
    for (int i = 0; i < size; i++) {
      clearly &= triangle[i][i] * triangle[i][i] > CLEARLY_POSITIVE * covariance[i][i];
    }
    if (clearly) {
      return triangle;
    }
    double[][] root = null;
    for (int k = 0; root == null && k < ROUNDINGS.length; k++) {
      root = pivoted(covariance, ROUNDINGS[k]);
    }
    if (root == null) {
      double[][] cleaned = withoutNegligibleVariables(covariance);
      for (int k = 0; root == null && k < ROUNDINGS.length; k++) {
        root = pivoted(cleaned, ROUNDINGS[k]);
      }
    }
    return positive && (root == null || root[0].length == size) ? triangle : root;
  }

  /** Zeroes each row and column that holds only rounding error, as conditioning leaves behind. */
  private static double[][] withoutNegligibleVariables(double[][] covariance) {
    int size = covariance.length;
    double largest = 0;
    for (int i = 0; i < size; i++) {
      largest = Math.max(largest, covariance[i][i]);
    }
    double noise = NEGLIGIBLE_VARIANCE * largest;
    boolean[] negligible = new boolean[size];
    for (int i = 0; i < size; i++) {
      negligible[i] = Arrays.stream(covariance[i]).allMatch(entry -> Math.abs(entry) <= noise);
    }
    double[][] cleaned = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        cleaned[i][j] = negligible[i] || negligible[j] ? 0 : covariance[i][j];
      }
    }
    return cleaned;
  }

  /**
   * Sweeps out the variable with the largest share of its variance left, until only rounding error
   * is. Shares, unlike variances, do not depend on the units. Null if more than rounding remains.
   */
  private static double[][] pivoted(double[][] covariance, double rounding) {
    int size = covariance.length;
    double[] sd = new double[size];
    Arrays.setAll(sd, i -> Math.sqrt(Math.max(covariance[i][i], 0)));
    double[][] left = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        left[i][j] = covariance[i][j] == 0 ? 0 : covariance[i][j] / sd[i] / sd[j];
        left[j][i] = left[i][j];
      }
    }
    double[][] root = new double[size][size];
    int rank = 0;
    for (; rank < size; rank++) {
      int pivot = 0;
      for (int i = 1; i < size; i++) {
        pivot = left[i][i] > left[pivot][pivot] ? i : pivot;
      }
      if (!(left[pivot][pivot] > rounding)) {
        break;
      }
      double[] column = left[pivot].clone();
      Lanes.scale(column, 1 / Math.sqrt(column[pivot]), size);
      for (int i = 0; i < size; i++) {
        root[i][rank] = sd[i] * column[i];
        Lanes.addScaled(left[i], -column[i], column, size);
      }
    }
    for (int i = 0; i < size; i++) {
      if (!Arrays.stream(left[i]).allMatch(entry -> Math.abs(entry) <= rounding)) {
        return null;
      }
      root[i] = Arrays.copyOf(root[i], rank);
    }
    return root;
  }
}
