package org.ldvfit.latent.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.ldvfit.linalg.Cholesky;
import org.ldvfit.linalg.DualNumber;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Parameter;

/** What the two unstructured covariances share. */
final class Matrices {
  private Matrices() {}

  static DualNumber[][] zeros(int size) {
    DualNumber[][] matrix = new DualNumber[size][size];
    for (DualNumber[] row : matrix) {
      Arrays.fill(row, Dual.constant(0));
    }
    return matrix;
  }

  static DualNumber[][] timesTranspose(DualNumber[][] root) {
    DualNumber[][] product = zeros(root.length);
    for (int i = 0; i < product.length; i++) {
      for (int j = 0; j <= i; j++) {
        product[i][j] = DualNumber.dot(root[i], root[j]);
        product[j][i] = product[i][j];
      }
    }
    return product;
  }

  static DualNumber[] flatten(DualNumber[][] matrix) {
    return Arrays.stream(matrix).flatMap(Arrays::stream).toArray(DualNumber[]::new);
  }

  /** The standard deviations from {@code firstSd} on, then the correlations by column. */
  static DualNumber[] report(DualNumber[][] matrix, int firstSd, DualNumber scale) {
    List<DualNumber> reported = new ArrayList<>();
    for (int i = firstSd; i < matrix.length; i++) {
      reported.add(matrix[i][i].sqrt().multiply(scale));
    }
    for (int j = 0; j < matrix.length; j++) {
      for (int i = j + 1; i < matrix.length; i++) {
        reported.add(matrix[i][j].divide(matrix[i][i].multiply(matrix[j][j]).sqrt()));
      }
    }
    return reported.toArray(new DualNumber[0]);
  }

  /** The correlation matrix at the end of a report. */
  static double[][] correlations(double[] reported, int size) {
    double[][] matrix = new double[size][size];
    int next = reported.length - size * (size - 1) / 2;
    for (int j = 0; j < size; j++) {
      matrix[j][j] = 1;
      for (int i = j + 1; i < size; i++) {
        matrix[i][j] = reported[next++];
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  static double leastEigenvalue(double[][] matrix) {
    double[] values = new EigenDecomposition(new Array2DRowRealMatrix(matrix)).getRealEigenvalues();
    return values[values.length - 1];
  }

  /**
   * The factor L with (1 - floor) L L' + floor I equal to the matrix, or to a nearby one if that
   * lies on the floor, where a start could never leave. NaN unless it is positive definite.
   */
  static double[][] rootAboveFloor(double[][] matrix, double floor) {
    int size = matrix.length;
    double least =
        Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)
            ? leastEigenvalue(matrix)
            : Double.NaN;
    double removed = least > 0 ? Math.min(floor, least - floor) : Double.NaN;
    double[][] root = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        root[i][j] = (matrix[i][j] - (i == j ? removed : 0)) / (1 - removed);
      }
    }
    Cholesky.factor(root, size);
    return root;
  }

  /** The names of what {@link #report} gives. */
  static List<Parameter> parameters(List<String> levels, int firstSd) {
    List<Parameter> parameters = new ArrayList<>();
    for (String level : levels.subList(firstSd, levels.size())) {
      parameters.add(Parameter.ofErrors("sigma:" + level, Parameter.Range.POSITIVE));
    }
    for (int j = 0; j < levels.size(); j++) {
      for (int i = j + 1; i < levels.size(); i++) {
        String name = "cor:" + levels.get(j) + ":" + levels.get(i);
        parameters.add(Parameter.ofErrors(name, Parameter.Range.CORRELATION));
      }
    }
    return parameters;
  }

  /** The symmetric square root of L L', for a factor L. */
  static double[][] symmetricRoot(double[][] factor) {
    if (!Vectors.isFinite(factor)) {
      return Symmetric.unknown(factor.length);
    }
    SingularValueDecomposition parts =
        new SingularValueDecomposition(new Array2DRowRealMatrix(factor));
    return Symmetric.transform(parts.getU().getData(), parts.getS().getData());
  }

  static double[] leastEigenvector(double[][] matrix) {
    return new EigenDecomposition(new Array2DRowRealMatrix(matrix))
        .getEigenvector(matrix.length - 1)
        .toArray();
  }

  /** The factor of a covariance given that one combination of its variables is all but zero. */
  static double[][] rootWithout(double[][] matrix, double[] combination) {
    double[][] root =
        Symmetric.plus(
            Symmetric.given(matrix, combination), 1e-10, Symmetric.diagonal(matrix.length, 1));
    Cholesky.factor(root, matrix.length);
    return root;
  }
}
