package org.ldvfit.inference;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.ldvfit.linalg.Symmetric;

/** A square root of a variance matrix, which may be singular, as one from few clusters is. */
final class VarianceRoot {
  private VarianceRoot() {}

  /**
   * Vectors whose outer products add up to the variance, one for each coefficient that varies. They
   * come from the symmetric root of the correlations, which is unique and free of units.
   */
  static double[][] columns(double[][] variance) {
    int[] free = IntStream.range(0, variance.length).filter(k -> variance[k][k] > 0).toArray();
    int size = free.length;
    double[][] columns = new double[size][variance.length];
    if (size == 0) {
      return columns;
    }
    double[] errors = new double[size];
    Arrays.setAll(errors, i -> Math.sqrt(variance[free[i]][free[i]]));
    double[][] correlations = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        correlations[i][j] = variance[free[i]][free[j]] / errors[i] / errors[j];
        correlations[j][i] = correlations[i][j];
      }
    }
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(correlations));
    double[][] roots = new double[size][size];
    for (int k = 0; k < size; k++) {
      roots[k][k] = Math.sqrt(Math.max(eigen.getRealEigenvalue(k), 0));
    }
    double[][] root = Symmetric.transform(eigen.getV().getData(), roots);
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < size; i++) {
        columns[k][free[i]] = errors[i] * root[i][k];
      }
    }
    return columns;
  }
}
