package org.ldvfit.model;

/**
 * The derivatives of each independent unit's log-likelihood in the working parameters.
 *
 * @param values unweighted, with a row for each unit, column after column
 * @param weights how many independent copies each unit stands for
 * @param noisy whether they were simulated with so few draws that their variance holds Q too
 */
public record Scores(double[] values, double[] weights, boolean noisy) {
  public int units() {
    return weights.length;
  }

  public int parameters() {
    return values.length / units();
  }

  public double[] of(int unit) {
    double[] score = new double[parameters()];
    for (int j = 0; j < score.length; j++) {
      score[j] = values[unit + j * units()];
    }
    return score;
  }
}
