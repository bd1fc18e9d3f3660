package org.ldvfit.bridge;

import org.ldvfit.normal.LinearRegions;

/** Reads what mvn_prob() and mvn_draw() both send. */
final class MvnInput {
  private MvnInput() {}

  static LinearRegions regions(Bundle input) {
    int dimension = input.integer("dimension");
    return new LinearRegions(
        rows(input.doubles("sigma"), dimension),
        input.isGiven("map") ? rows(input.doubles("map"), dimension) : null);
  }

  /** Row i of a matrix with this many columns; a matrix of one row serves for every i. */
  static double[] row(double[] matrix, int columns, int i) {
    int rows = matrix.length / columns;
    double[] row = new double[columns];
    for (int j = 0; j < columns; j++) {
      row[j] = matrix[i % rows + j * rows];
    }
    return row;
  }

  private static double[][] rows(double[] matrix, int columns) {
    double[][] rows = new double[matrix.length / columns][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = row(matrix, columns, i);
    }
    return rows;
  }
}
