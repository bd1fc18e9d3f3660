package org.ldvfit.linalg;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * Small dense symmetric matrices that ought to be positive definite. Each is scaled to a unit
 * diagonal first, so no threshold depends on the units of a parameter.
 */
public final class Symmetric {
  /** A pivot or eigenvalue of the scaled matrix below this cannot be told from rounding error. */
  private static final double SINGULAR = 1e-13;

  /** The least eigenvalue that a repair leaves in the scaled matrix. */
  private static final double REPAIRED_FLOOR = 1e-8;

  private Symmetric() {}

  public static double[][] diagonal(int size, double value) {
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      matrix[i][i] = value;
    }
    return matrix;
  }

  public static boolean isPositiveDefinite(double[][] matrix) {
    return matrix.length == 0
        || (Vectors.isFinite(matrix) && cholesky(scaled(matrix, scales(matrix))) != null);
  }

  /** Whether some direction curves downward by more than rounding error. */
  public static boolean isIndefinite(double[][] matrix) {
    if (isPositiveDefinite(matrix)) {
      return false;
    }
    double[] values = eigen(scaled(matrix, scales(matrix))).getRealEigenvalues();
    return values[values.length - 1] < -Math.sqrt(SINGULAR);
  }

  /**
   * The inverse of a finite matrix. One that is not positive definite is repaired first: each
   * eigenvalue becomes its absolute value, kept away from zero. That suits a search direction; for
   * a variance, ask {@link #isPositiveDefinite} first.
   */
  public static double[][] inverse(double[][] matrix) {
    if (matrix.length == 0) {
      return matrix;
    }
    double[] scales = scales(matrix);
    double[][] root = cholesky(scaled(matrix, scales));
    return scaled(
        root == null
            ? repairedInverse(scaled(matrix, scales))
            : Cholesky.precision(root, root.length),
        scales);
  }

  /** The inverse of a positive definite matrix; for any other, a matrix of NaN. */
  public static double[][] inverseOrUnknown(double[][] matrix) {
    return isPositiveDefinite(matrix) ? inverse(matrix) : unknown(matrix.length);
  }

  public static double[][] unknown(int size) {
    double[][] matrix = new double[size][size];
    for (double[] row : matrix) {
      Arrays.fill(row, Double.NaN);
    }
    return matrix;
  }

  /** Returns a + factor * b. */
  public static double[][] plus(double[][] a, double factor, double[][] b) {
    double[][] sum = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      sum[i] = Vectors.plus(a[i], factor, b[i]);
    }
    return sum;
  }

  /** The transpose of any square matrix. */
  public static double[][] transpose(double[][] matrix) {
    double[][] transpose = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        transpose[j][i] = matrix[i][j];
      }
    }
    return transpose;
  }

  /** Returns vector' * matrix * vector. */
  public static double quadratic(double[][] matrix, double[] vector) {
    return Vectors.dot(vector, Vectors.times(matrix, vector));
  }

  /** Solves matrix * x = right, with the repair of {@link #inverse}. */
  public static double[] solve(double[][] matrix, double[] right) {
    return Vectors.times(inverse(matrix), right);
  }

  /** Returns map * matrix * map', as when a variance is carried to other coordinates. */
  public static double[][] transform(double[][] map, double[][] matrix) {
    double[][] result = new double[map.length][map.length];
    for (int i = 0; i < map.length; i++) {
      double[] half = Vectors.times(matrix, map[i]);
      for (int j = 0; j <= i; j++) {
        result[i][j] = Vectors.dot(map[j], half);
        result[j][i] = result[i][j];
      }
    }
    return result;
  }

  private static EigenDecomposition eigen(double[][] matrix) {
    return new EigenDecomposition(new Array2DRowRealMatrix(matrix, false));
  }

  private static double[][] repairedInverse(double[][] scaled) {
    EigenDecomposition eigen = eigen(scaled);
    double[] values = eigen.getRealEigenvalues();
    double[][] inverted = new double[values.length][values.length];
    for (int i = 0; i < values.length; i++) {
      inverted[i][i] = 1 / Math.max(Math.abs(values[i]), REPAIRED_FLOOR);
    }
    return transform(eigen.getV().getData(), inverted);
  }

  /**
   * Factors in place; null if it cannot. The library's matrices are slow to load for a first fit.
   */
  private static double[][] cholesky(double[][] scaled) {
    boolean definite = Cholesky.factor(scaled, scaled.length);
    for (int k = 0; definite && k < scaled.length; k++) {
      definite = scaled[k][k] * scaled[k][k] > SINGULAR;
    }
    return definite ? scaled : null;
  }

  private static double[] scales(double[][] matrix) {
    double[] scales = new double[matrix.length];
    for (int i = 0; i < scales.length; i++) {
      double size = Math.abs(matrix[i][i]);
      scales[i] = size > Double.MIN_NORMAL ? Math.sqrt(size) : 1;
    }
    return scales;
  }

  private static double[][] scaled(double[][] matrix, double[] scales) {
    double[][] result = new double[scales.length][scales.length];
    for (int i = 0; i < scales.length; i++) {
      for (int j = 0; j <= i; j++) {
        result[i][j] = (0.5 * matrix[i][j] + 0.5 * matrix[j][i]) / scales[i] / scales[j];
        result[j][i] = result[i][j];
      }
    }
    return result;
  }

  /** The variance of a normal vector given one linear combination of it. */
  public static double[][] given(double[][] variance, double[] combination) {
    double[] covariance = Vectors.times(variance, combination);
    double own = Vectors.dot(combination, covariance);
    double[][] given = new double[variance.length][];
    for (int i = 0; i < given.length; i++) {
      given[i] = Vectors.plus(variance[i], own > 0 ? -covariance[i] / own : 0, covariance);
    }
    return given;
  }
}
