package org.ldvfit.model;

import java.util.Arrays;
import org.ldvfit.linalg.Vectors;

/**
 * Rows to predict for.
 *
 * @param x the design, column after column, with NaN for a missing value
 * @param offsets null, or what is added to each row's index
 */
public record Regressors(int rows, double[] x, double[] offsets) {
  public static Regressors read(Inputs input) {
    return new Regressors(input.integer("rows"), input.doubles("x"), input.optional("offset"));
  }

  /** The design times the coefficients. Those beyond its columns are ignored. */
  public double[] times(double[] coefficients) {
    double[] product = new double[rows];
    for (int j = 0, first = 0; first < x.length; j++, first += rows) {
      for (int i = 0; i < rows; i++) {
        product[i] += x[first + i] * coefficients[j];
      }
    }
    return product;
  }

  /** The linear predictor. */
  public double[] index(double[] coefficients) {
    return offsets == null ? times(coefficients) : Vectors.plus(times(coefficients), 1, offsets);
  }

  public Regressors select(int[] chosen) {
    double[] cells = new double[x.length / rows * chosen.length];
    Arrays.setAll(cells, cell -> x[cell / chosen.length * rows + chosen[cell % chosen.length]]);
    double[] own =
        offsets == null ? null : Arrays.stream(chosen).mapToDouble(row -> offsets[row]).toArray();
    return new Regressors(chosen.length, cells, own);
  }
}
