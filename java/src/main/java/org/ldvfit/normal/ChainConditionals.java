package org.ldvfit.normal;

import java.util.Arrays;
import org.ldvfit.linalg.Lanes;

/**
 * Each coordinate of a chain given all the others, in O(1) each.
 *
 * <p>Given the shared effect the chain is Markov, so its precision is tridiagonal. Integrating the
 * effect out subtracts r v v', where v is the cross term of the coordinates u and the effect in
 * their joint log-density, and r is the effect's variance given every coordinate. A conditional
 * mean then needs only the two neighbours and the sum of v u over the other coordinates, which a
 * sweep keeps up to date.
 */
final class ChainConditionals implements Region.Conditionals {
  private final int size;
  private final double residualVariance;
  private final double[] diagonal;
  private final double[] coupling;
  private final double[] v;
  private final double[] others;

  ChainConditionals(
      int size,
      double[] lag,
      double[] loading,
      double[] noise,
      int lanes,
      double residualVariance) {
    this.residualVariance = residualVariance;
    this.size = size;
    diagonal = new double[size];
    coupling = new double[size];
    v = new double[size];
    others = new double[lanes];
    for (int t = 0; t < size; t++) {
      diagonal[t] = 1 / noise[t];
      coupling[t] = lag[t] / noise[t];
      v[t] = loading[t] / noise[t];
      if (t > 0) {
        diagonal[t - 1] += coupling[t] * lag[t];
        v[t - 1] -= coupling[t] * loading[t];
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
