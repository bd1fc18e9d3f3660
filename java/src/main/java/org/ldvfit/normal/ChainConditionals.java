package org.ldvfit.normal;

import java.util.Arrays;

/**
 * Full conditionals of a chain in O(1) each. Its precision is a tridiagonal matrix less r v v',
 * where r is the effect's variance given every coordinate, so a sweep only has to keep v'u.
 */
final class ChainConditionals implements Region.Conditionals {
  private final int size;
  private final double residualVariance;
  private final double[] diagonal;
  private final double[] coupling;
  private final double[] v;
  private final double[] others;

  ChainConditionals(ChainRegion chain, double residualVariance) {
    this.residualVariance = residualVariance;
    size = chain.size;
    diagonal = new double[size];
    coupling = new double[size];
    v = new double[size];
    others = new double[chain.lanes];
    for (int t = 0; t < size; t++) {
      diagonal[t] = 1 / chain.noise[t];
      coupling[t] = chain.lag[t] / chain.noise[t];
      v[t] = chain.loading[t] / chain.noise[t];
      if (t > 0) {
        diagonal[t - 1] += coupling[t] * chain.lag[t];
        v[t - 1] -= coupling[t] * chain.loading[t];
      }
    }
    for (int t = 0; t < size; t++) {
      diagonal[t] -= residualVariance * v[t] * v[t];
    }
  }

  @Override
  public double sd(int t) {
    return 1 / Math.sqrt(diagonal[t]);
  }

  @Override
  public void mean(int t, double[][] values, int count, double[] out) {
    if (t == 0) {
      Arrays.fill(others, 0, count, 0);
      for (int k = 1; k < size; k++) {
        Lanes.addScaled(others, v[k], values[k], count);
      }
    } else {
      Lanes.addScaled(others, v[t - 1], values[t - 1], count);
      Lanes.addScaled(others, -v[t], values[t], count);
    }
    double shared = residualVariance * v[t] / diagonal[t];
    Lanes.combine(
        shared, others, coupling[t] / diagonal[t], values[Math.max(t - 1, 0)], count, out);
    if (t + 1 < size) {
      Lanes.addScaled(out, coupling[t + 1] / diagonal[t], values[t + 1], count);
    }
  }
}
