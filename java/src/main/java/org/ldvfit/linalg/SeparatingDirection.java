package org.ldvfit.linalg;

import java.util.Optional;
import org.ldvfit.work.Work;

/**
 * A direction in which a sum of terms, each a function of one row's index x'b, improves for ever,
 * so that it has no finite optimum. This is separation, complete or not. The test is on the matrix
 * alone, and does not depend on how far an optimiser has gone.
 *
 * @param direction on the original columns
 * @param columns those that the direction moves, counted from zero
 * @param rows how many terms improve along it
 */
public record SeparatingDirection(double[] direction, int[] columns, int rows) {
  /** The term improves for ever as its index rises. */
  public static final byte UP = 1;

  /** The term improves for ever as its index falls. */
  public static final byte DOWN = -1;

  /** The term is ruined if its index runs off either way. */
  public static final byte FIXED = 0;

  /** The term does not depend on its index, as when its weight is zero. */
  public static final byte FREE = 2;

  /** The least cosine between a row and a direction that counts as moving it. */
  private static final double MOVED = 1e-7;

  /** Rows times columns cubed, beyond which the search for the fewest columns is too slow. */
  private static final double PRUNING_BUDGET = 2e9;

  /**
   * Finds the direction that improves the most rows, or shows that there is none. When the fixed
   * rows have full rank it reads few of them; otherwise it costs about two sweeps for each column.
   *
   * @param signs for each row, UP, DOWN, FIXED or FREE
   */
  public static Optional<SeparatingDirection> find(ColumnBasis basis, byte[] signs, Work work) {
    double[] matrix = basis.orthonormal();
    int size = basis.columns();
    Subspace allowed = keepingFixedRows(matrix, size, signs, work);
    if (allowed.dimension() == 0) {
      return Optional.empty();
    }
    Cone cone = new Cone(matrix, signs, work);
    SeparatingDirection found = widest(cone, allowed, basis, signs.length);
    if (found.rows == 0) {
      return Optional.empty();
    }
    // Any direction near a separating one may separate too, so try to do without each column.
    double[][] coefficients = basis.fromBasisMatrix(size);
    boolean affordable = signs.length * Math.pow(size, 3) < PRUNING_BUDGET;
    for (int j = size - 1; affordable && j >= 0; j--) {
      if (reaches(allowed, coefficients[j], MOVED)) {
        Subspace without = allowed.orthogonalTo(coefficients[j]);
        SeparatingDirection simpler = widest(cone, without, basis, signs.length);
        if (simpler.rows >= found.rows) {
          allowed = without;
          found = simpler;
        }
      }
    }
    return Optional.of(found);
  }

  /** Rows that are clearly new go first, as pivots would, so that rounding is not magnified. */
  private static Subspace keepingFixedRows(double[] matrix, int size, byte[] signs, Work work) {
    Subspace allowed = Subspace.whole(size);
    double[] row = new double[size];
    for (double threshold : new double[] {1e-2, 1e-4, MOVED}) {
      for (int i = 0; i < signs.length && allowed.dimension() > 0; i++) {
        if (signs[i] == FIXED) {
          work.check();
          for (int j = 0; j < size; j++) {
            row[j] = matrix[i + j * signs.length];
          }
          allowed = reaches(allowed, row, threshold) ? allowed.orthogonalTo(row) : allowed;
        }
      }
    }
    return allowed;
  }

  private static boolean reaches(Subspace subspace, double[] vector, double threshold) {
    return Vectors.norm(subspace.coordinates(vector)) > threshold * Vectors.norm(vector);
  }

  /** Adds up directions until none improves a further row. */
  private static SeparatingDirection widest(
      Cone cone, Subspace allowed, ColumnBasis basis, int rows) {
    double[] total = new double[basis.columns()];
    double[] margins = new double[rows];
    boolean[] improved = new boolean[rows];
    int count = 0;
    while (true) {
      double[] next = cone.project(cone.sum(improved), allowed, margins);
      int before = count;
      for (int i = 0; next != null && i < rows; i++) {
        if (!improved[i] && margins[i] > MOVED) {
          improved[i] = true;
          count++;
        }
      }
      if (count == before) {
        return new SeparatingDirection(basis.fromBasis(total), basis.movedBy(total, MOVED), count);
      }
      total = Vectors.plus(total, 1, next);
    }
  }
}
