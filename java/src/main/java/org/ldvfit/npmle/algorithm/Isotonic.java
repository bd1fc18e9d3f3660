package org.ldvfit.npmle.algorithm;

import java.util.Arrays;

/** Weighted isotonic regression, by pooling adjacent violators. */
public final class Isotonic {
  private Isotonic() {}

  /**
   * The distribution function nearest to the values, which are given at 0, 1, ..., J. The first and
   * the last are not read: they become 0 and 1.
   */
  static double[] cdf(double[] values, double[] weights) {
    int end = values.length - 1;
    double[] cdf = new double[end + 1];
    fit(values, weights, 1, end, cdf);
    Arrays.setAll(cdf, k -> k == end ? 1 : Math.max(0, Math.min(1, cdf[k])));
    return cdf;
  }

  /**
   * Writes the rising sequence nearest to the values from one place up to, but without, another.
   */
  public static void fit(double[] values, double[] weights, int from, int to, double[] fitted) {
    double[] level = new double[to - from];
    double[] weight = new double[level.length];
    int[] first = new int[level.length];
    int pools = 0;
    for (int k = from; k < to; k++) {
      level[pools] = values[k];
      weight[pools] = weights[k];
      first[pools] = k;
      for (; pools > 0 && level[pools - 1] >= level[pools]; pools--) {
        weight[pools - 1] += weight[pools];
        level[pools - 1] += (level[pools] - level[pools - 1]) * (weight[pools] / weight[pools - 1]);
      }
      pools++;
    }
    for (int k = to - 1; k >= from; k--) {
      if (k < first[pools - 1]) {
        pools--;
      }
      fitted[k] = level[pools - 1];
    }
  }
}
