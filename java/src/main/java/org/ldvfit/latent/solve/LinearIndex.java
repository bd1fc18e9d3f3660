package org.ldvfit.latent.solve;

/**
 * Coefficients that reach each unit through a single row of regressors, of which the first is
 * constant. The second derivatives in all of them follow from those in the first.
 *
 * @param parameters their places among the working parameters
 * @param x the rows, column after column
 * @param rowOfUnit -1 for a unit without one
 */
public record LinearIndex(int[] parameters, double[] x, int[] rowOfUnit) {
  /** How far a unit's index moves with the j-th coefficient, against the first. */
  double relative(int unit, int j) {
    int row = rowOfUnit[unit];
    return x[row + j * (x.length / parameters.length)] / x[row];
  }
}
