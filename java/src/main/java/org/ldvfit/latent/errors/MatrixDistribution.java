package org.ldvfit.latent.errors;

import java.util.Arrays;
import org.ldvfit.linalg.Cholesky;
import org.ldvfit.work.Refusal;

/**
 * Errors with a covariance matrix over the levels that a unit may have.
 *
 * @param unvarying how many levels come before those of the matrix and have no error, as the base
 *     alternative of a choice has none
 * @param standardised whether every variance is one, so that a level need not be known
 */
record MatrixDistribution(double[][] covariance, int unvarying, boolean standardised)
    implements ErrorDistribution {
  /** From reported coefficients: the last standard deviations, then the correlations by column. */
  static double[][] covarianceOf(double[] reported, int size) {
    double[][] matrix = Matrices.correlations(reported, size);
    int fixed = size - (reported.length - size * (size - 1) / 2);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] *=
            (i < fixed ? 1 : reported[i - fixed]) * (j < fixed ? 1 : reported[j - fixed]);
      }
    }
    return matrix;
  }

  @Override
  public double[] elements() {
    int width = unvarying + covariance.length;
    double[] elements = new double[width * width];
    for (int i = 0; i < covariance.length; i++) {
      System.arraycopy(
          covariance[i], 0, elements, (unvarying + i) * width + unvarying, covariance.length);
    }
    return elements;
  }

  @Override
  public double sd(Placement placement, int row) {
    if (standardised || Double.isNaN(placement.position()[row])) {
      return standardised ? 1 : Double.NaN;
    }
    int level = placement.level(row) - unvarying;
    return level < 0 ? 0 : Math.sqrt(covariance[level][level]);
  }

  @Override
  public double[][] matrix(Placement placement) {
    return covariance;
  }

  @Override
  public int normalsNeeded(Placement placement) {
    return placement.units() * covariance.length;
  }

  /** The numbers are a matrix with a row for each unit, column after column. */
  @Override
  public double[] draw(Placement placement, double[] normals) {
    double[][] root = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    if (!Cholesky.factor(root, root.length)) {
      throw new Refusal("The fitted covariance is not positive definite.");
    }
    int units = placement.units();
    double[] errors = new double[placement.rows()];
    for (int row = 0; row < errors.length; row++) {
      int level = placement.level(row) - unvarying;
      for (int k = 0; k <= level; k++) {
        errors[row] += root[level][k] * normals[placement.unit()[row] + k * units];
      }
    }
    return errors;
  }
}
