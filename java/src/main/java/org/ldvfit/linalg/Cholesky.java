package org.ldvfit.linalg;

/**
 * The Cholesky factor of the leading square of a scratch matrix, and its reverse derivative. It
 * runs for every unit in every evaluation, so it works in place.
 */
public final class Cholesky {
  /** A conditional variance below this share of the variance is rounding error. */
  private static final double SINGULAR = 1e-14;

  /** Correlations that were rounded can leave a conditional variance this far below zero. */
  private static final double INDEFINITE = 1e-3;

  private Cholesky() {}

  /** Replaces the lower triangle by its factor. False if the matrix is not positive definite. */
  public static boolean factor(double[][] matrix, int size) {
    for (int t = 0; t < size; t++) {
      double[] row = matrix[t];
      for (int k = 0; k < t; k++) {
        row[k] = (row[k] - Lanes.dot(row, matrix[k], k)) / matrix[k][k];
      }
      double variance = row[t] - Lanes.dot(row, row, t);
      if (!(variance > SINGULAR * row[t])) {
        return false;
      }
      row[t] = Math.sqrt(variance);
    }
    return true;
  }

  /**
   * Turns the score of the factor into that of the matrix's lower triangle, where an element off
   * the diagonal stands for itself and its mirror image. {@code score} holds the first on entry and
   * the second on return.
   *
   * <p>It undoes the assignments of {@link #factor}, last to first. Write L for the factor, S for
   * the matrix and x* for the score of x. From L[t][t] = sqrt(S[t][t] - sum of L[t][k]^2) come
   * S[t][t]* = L[t][t]* / (2 L[t][t]), and a term -2 S[t][t]* L[t][k] for each L[t][k]*. From
   * L[t][k] = (S[t][k] - sum over j &lt; k of L[t][j] L[k][j]) / L[k][k] come S[t][k]* = L[t][k]* /
   * L[k][k], a term -S[t][k]* L[k][j] for each L[t][j]*, and a term -S[t][k]* L[t][j] for each
   * L[k][j]*, up to and including j = k.
   */
  public static void reverse(double[][] root, double[][] score, int size) {
    for (int t = size - 1; t >= 0; t--) {
      double[] row = root[t];
      double[] rowScore = score[t];
      rowScore[t] /= 2 * row[t];
      Lanes.addScaled(rowScore, -2 * rowScore[t], row, t);
      for (int k = t - 1; k >= 0; k--) {
        double element = rowScore[k] / root[k][k];
        rowScore[k] = element;
        Lanes.addScaled(rowScore, -element, root[k], k);
        Lanes.addScaled(score[k], -element, row, k + 1);
      }
    }
  }

  /**
   * As {@link #factor}, for a matrix that may be singular, whose factor then has columns of zeros.
   * False if it is indefinite by more than rounding error.
   */
  public static boolean factorSemidefinite(double[][] matrix, int size) {
    boolean valid = true;
    for (int t = 0; t < size; t++) {
      double[] row = matrix[t];
      for (int k = 0; k < t; k++) {
        row[k] = matrix[k][k] == 0 ? 0 : (row[k] - Lanes.dot(row, matrix[k], k)) / matrix[k][k];
      }
      double variance = row[t] - Lanes.dot(row, row, t);
      valid &= variance >= -INDEFINITE * row[t];
      row[t] = variance > SINGULAR * row[t] ? Math.sqrt(variance) : 0;
    }
    return valid;
  }

  /** The inverse of a factor. */
  public static double[][] inverse(double[][] root, int size) {
    double[][] columns = inverseColumns(root, size);
    double[][] inverse = new double[size][size];
    for (int j = 0; j < size; j++) {
      for (int t = j; t < size; t++) {
        inverse[t][j] = columns[j][t];
      }
    }
    return inverse;
  }

  private static double[][] inverseColumns(double[][] root, int size) {
    double[][] columns = new double[size][size];
    for (int j = 0; j < size; j++) {
      double[] column = columns[j];
      for (int t = j; t < size; t++) {
        column[t] = ((t == j ? 1 : 0) - Lanes.dot(root[t], column, t)) / root[t][t];
      }
    }
    return columns;
  }

  /** The inverse of the matrix that has this factor. */
  public static double[][] precision(double[][] root, int size) {
    double[][] inverseColumns = inverseColumns(root, size);
    double[][] precision = new double[size][size];
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < size; k++) {
        precision[j][k] = Lanes.dot(inverseColumns[j], inverseColumns[k], size);
      }
    }
    return precision;
  }
}
