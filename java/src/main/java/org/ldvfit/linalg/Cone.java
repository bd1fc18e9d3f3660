package org.ldvfit.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ldvfit.work.Work;

/** The vectors d with sign * row'd at least zero for every signed row of a matrix. */
final class Cone {
  /** A cosine between a row and a direction that is below this in size counts as zero. */
  private static final double VIOLATION = 1e-9;

  private final double[] matrix;
  private final int rows;
  private final int columns;
  private final Work work;

  /** Each row's sign over its length; zero for a row without a sign. */
  private final double[] factors;

  Cone(double[] matrix, byte[] signs, Work work) {
    this.matrix = matrix;
    this.rows = signs.length;
    this.columns = matrix.length / rows;
    this.work = work;
    factors = new double[rows];
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        factors[i] += matrix[i + j * rows] * matrix[i + j * rows];
      }
    }
    for (int i = 0; i < rows; i++) {
      boolean signed = Math.abs(signs[i]) == 1 && factors[i] > 0;
      factors[i] = signed ? signs[i] / Math.sqrt(factors[i]) : 0;
    }
  }

  /** The sum of the signed unit rows that are not skipped. */
  double[] sum(boolean[] skipped) {
    double[] sum = new double[columns];
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        sum[j] += skipped[i] ? 0 : factors[i] * matrix[i + j * rows];
      }
    }
    return sum;
  }

  /** Fills in each signed unit row's product with a direction. */
  void margins(double[] direction, double[] margins) {
    work.check();
    Arrays.fill(margins, 0);
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        margins[i] += matrix[i + j * rows] * direction[j];
      }
    }
    for (int i = 0; i < rows; i++) {
      margins[i] *= factors[i];
    }
  }

  /**
   * The unit vector along the projection of a target on the part of the cone within a subspace;
   * null if that projection is zero. The projection is the shortest target + sum of z * row with z
   * not negative, found by Lawson and Hanson's active set method with one sweep for each row added.
   */
  double[] project(double[] target, Subspace within, double[] margins) {
    List<Active> active = new ArrayList<>();
    double[] residual = within.project(target);
    double negligible = 1e-12 * rows + VIOLATION;
    for (int sweep = 0; sweep < 100 + 20 * columns; sweep++) {
      double length = Vectors.norm(residual);
      if (length < negligible) {
        return null;
      }
      double[] unit = Vectors.times(1 / length, residual);
      margins(unit, margins);
      int worst = 0;
      for (int i = 1; i < rows; i++) {
        worst = margins[i] < margins[worst] ? i : worst;
      }
      if (margins[worst] > -VIOLATION) {
        return unit;
      }
      active.add(new Active(within.project(row(worst))));
      residual = settle(active, within.project(target));
    }
    return null;
  }

  /** A row that binds, with its multiplier. */
  private static final class Active {
    private final double[] row;
    private double multiplier;

    Active(double[] row) {
      this.row = row;
    }
  }

  /** Moves the multipliers to their least-squares values, dropping rows that reach zero. */
  private static double[] settle(List<Active> active, double[] target) {
    while (true) {
      double[] wanted = new double[active.size()];
      double[] residual = leastSquares(active, target, wanted);
      double fraction = 1;
      int blocking = -1;
      for (int k = 0; k < wanted.length; k++) {
        double now = active.get(k).multiplier;
        if (wanted[k] < 0 && now / (now - wanted[k]) < fraction) {
          fraction = now / (now - wanted[k]);
          blocking = k;
        }
      }
      for (int k = 0; k < wanted.length; k++) {
        active.get(k).multiplier += fraction * (wanted[k] - active.get(k).multiplier);
      }
      if (blocking < 0) {
        return residual;
      }
      active.remove(blocking);
    }
  }

  /** Fills in the z that make target + sum of z * row shortest, and returns that vector. */
  private static double[] leastSquares(List<Active> active, double[] target, double[] z) {
    int size = z.length;
    double[][] units = new double[size][];
    double[][] triangle = new double[size][size];
    for (int k = 0; k < size; k++) {
      double[] rest = orthogonalize(active.get(k).row, units, k, triangle[k]);
      triangle[k][k] = Vectors.norm(rest);
      units[k] = Vectors.times(1 / triangle[k][k], rest);
    }
    double[] along = new double[size];
    double[] residual = orthogonalize(target, units, size, along);
    for (int k = size - 1; k >= 0; k--) {
      double sum = -along[k];
      for (int later = k + 1; later < size; later++) {
        sum -= triangle[later][k] * z[later];
      }
      z[k] = sum / triangle[k][k];
    }
    return residual;
  }

  /** Two passes, so that even a short remainder is orthogonal to working precision. */
  private static double[] orthogonalize(
      double[] vector, double[][] units, int count, double[] along) {
    double[] rest = vector;
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < count; k++) {
        double product = Vectors.dot(units[k], rest);
        along[k] += product;
        rest = Vectors.plus(rest, -product, units[k]);
      }
    }
    return rest;
  }

  private double[] row(int index) {
    double[] row = new double[columns];
    for (int j = 0; j < columns; j++) {
      row[j] = factors[index] * matrix[index + j * rows];
    }
    return row;
  }
}
