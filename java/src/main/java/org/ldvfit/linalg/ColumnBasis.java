package org.ldvfit.linalg;

import java.util.stream.IntStream;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * A change of coordinates that makes the columns of a matrix orthogonal with unit mean square, so
 * that their origins and units cannot harm an optimiser. With X = QR, coefficients b on X are Rb on
 * Q. R is upper triangular, so a leading column of ones stays as it is.
 */
public final class ColumnBasis {
  /** What is left of a column, as a share of its size, when it depends on earlier ones. */
  private static final double DEPENDENT = 1e-12;

  /** Below this many rows a sweep over one column is quicker than handing it to a thread. */
  private static final int THREADED_ROWS = 50_000;

  private final double[] orthonormal;
  private final double[][] toBasis;
  private final double[][] fromBasis;

  private ColumnBasis(double[] orthonormal, double[][] triangle) {
    this.orthonormal = orthonormal;
    int size = triangle.length;
    toBasis = triangle;
    fromBasis = new double[size][size];
    for (int j = 0; j < size; j++) {
      for (int i = j; i >= 0; i--) {
        double sum = i == j ? 1 : 0;
        for (int k = i + 1; k <= j; k++) {
          sum -= triangle[i][k] * fromBasis[k][j];
        }
        fromBasis[i][j] = sum / triangle[i][i];
      }
    }
  }

  /**
   * Turns X into Q, by modified Gram-Schmidt.
   *
   * @param design linearly independent columns, one after another
   * @param weights one for each row, not negative
   */
  public static ColumnBasis orthonormalize(Handover design, double[] weights, Work work) {
    double[] matrix = design.take();
    int rows = weights.length;
    int columns = matrix.length / rows;
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double share = 1 / total;
    Work sweeps = rows < THREADED_ROWS ? work.nested() : work;
    double[][] triangle = new double[columns][columns];
    for (int j = 0; j < columns; j++) {
      int pivot = j * rows;
      double length = normalize(matrix, pivot, weights, share);
      triangle[j][j] = length;
      if (!(length > DEPENDENT * columnSize(triangle, j))) {
        throw new Refusal("Column " + (j + 1) + " of the design depends on the columns before it.");
      }
      double[] row = triangle[j];
      int next = j + 1;
      sweeps.forEach(
          columns - next,
          k -> row[next + k] = removeProjection(matrix, (next + k) * rows, pivot, weights, share));
    }
    return new ColumnBasis(matrix, triangle);
  }

  private static double normalize(double[] matrix, int column, double[] weights, double share) {
    double length = Math.sqrt(share * product(matrix, column, column, weights));
    for (int i = 0; i < weights.length; i++) {
      matrix[column + i] /= length;
    }
    return length;
  }

  private static double removeProjection(
      double[] matrix, int column, int pivot, double[] weights, double share) {
    double projection = share * product(matrix, column, pivot, weights);
    for (int i = 0; i < weights.length; i++) {
      matrix[column + i] -= projection * matrix[pivot + i];
    }
    return projection;
  }

  private static double product(double[] matrix, int first, int second, double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * matrix[first + i] * matrix[second + i];
    }
    return sum;
  }

  private static double columnSize(double[][] triangle, int column) {
    double size = 0;
    for (int i = 0; i <= column; i++) {
      size = Math.hypot(size, triangle[i][column]);
    }
    return size;
  }

  /** Q, column after column. It is the array itself, which must not be changed. */
  public double[] orthonormal() {
    return orthonormal;
  }

  public int columns() {
    return toBasis.length;
  }

  /** The root mean square of an original column. */
  public double columnSize(int column) {
    return columnSize(toBasis, column);
  }

  /** R, bordered by an identity for further parameters that the basis leaves alone. */
  public double[][] toBasisMatrix(int parameters) {
    return bordered(toBasis, parameters);
  }

  /** The inverse of R, bordered likewise. {@link Symmetric#transform} maps a variance with it. */
  public double[][] fromBasisMatrix(int parameters) {
    return bordered(fromBasis, parameters);
  }

  /** Coefficients on Q from those on X. Entries beyond the columns pass through. */
  public double[] toBasis(double[] original) {
    return Vectors.times(toBasisMatrix(original.length), original);
  }

  /** Coefficients on X from those on Q. Entries beyond the columns pass through. */
  public double[] fromBasis(double[] inBasis) {
    return Vectors.times(fromBasisMatrix(inBasis.length), inBasis);
  }

  /**
   * The original columns whose coefficients a direction in the basis changes, by more than the
   * given share of the most that a direction of its length could.
   */
  public int[] movedBy(double[] direction, double share) {
    double least = share * Vectors.norm(direction);
    return IntStream.range(0, columns())
        .filter(
            j ->
                Math.abs(Vectors.dot(fromBasis[j], direction)) > least * Vectors.norm(fromBasis[j]))
        .toArray();
  }

  private static double[][] bordered(double[][] block, int size) {
    double[][] matrix = Symmetric.diagonal(size, 1);
    for (int i = 0; i < block.length; i++) {
      System.arraycopy(block[i], 0, matrix[i], 0, block.length);
    }
    return matrix;
  }
}
