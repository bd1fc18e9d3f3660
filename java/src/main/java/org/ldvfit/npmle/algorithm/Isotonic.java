package org.ldvfit.npmle.algorithm;

/** Weighted isotonic regression, by pooling adjacent violators. */
final class Isotonic {
  private Isotonic() {}

  /**
   * The distribution function nearest to the values, which are given at 0, 1, ..., J. The first and
   * the last are not read: they become 0 and 1.
   */
  static double[] cdf(double[] values, double[] weights) {
    int end = values.length - 1;
    double[] level = new double[end];
    double[] weight = new double[end];
    int[] first = new int[end];
    int pools = 0;
    for (int k = 1; k < end; k++) {
      level[pools] = values[k];
      weight[pools] = weights[k];
      first[pools] = k;
      for (; pools > 0 && level[pools - 1] >= level[pools]; pools--) {
        weight[pools - 1] += weight[pools];
        level[pools - 1] += (level[pools] - level[pools - 1]) * (weight[pools] / weight[pools - 1]);
      }
      pools++;
    }
    double[] cdf = new double[end + 1];
    cdf[end] = 1;
    for (int k = end - 1; k > 0; k--) {
      if (k < first[pools - 1]) {
        pools--;
      }
      cdf[k] = Math.max(0, Math.min(1, level[pools - 1]));
    }
    return cdf;
  }
}
