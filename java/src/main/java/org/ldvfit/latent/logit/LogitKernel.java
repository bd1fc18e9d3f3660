package org.ldvfit.latent.logit;

import java.util.Arrays;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.normal.Weights;

/**
 * The probability of one unit's outcomes, and its derivatives, for a block of values of the
 * coefficients. An instance is scratch space for one thread.
 *
 * <p>Every logit is a product over sets. A set's best alternative has utility zero, and each other
 * is a <em>term</em> with utility v. At stage r the best of those left is picked, with probability
 * exp(v) / S[r], where S[r] sums exp(v) over those left. A choice has one stage. So the slope of
 * the log-probability in a term is one if it is ever picked, less exp(v) / S[r] for each stage it
 * is in.
 */
final class LogitKernel {
  /** A set less likely than this may have overflowed, and is computed again with care. */
  private static final double UNLIKELY = 1e-40;

  private static final double RESCUE_BELOW = 1e-200;

  /** The coefficients, for the caller to fill, and the slopes of the log-probability in them. */
  final double[][] coefficient;

  final double[][] gradient;

  /** The slopes in each term's utility, before any scale. */
  final double[][] slope;

  private final int scale;
  private final double[] base;
  private final double[][] loading;
  private final int[] stages;
  private final double[][] inverse;
  private final double[] sum;
  private final double[] probability;
  private final double[] column;
  private int terms;

  LogitKernel(int capacity, int mostStages, int coefficients, int scale, int lanes) {
    this.scale = scale;
    coefficient = new double[coefficients][lanes];
    gradient = new double[coefficients][lanes];
    slope = new double[capacity][lanes];
    base = new double[capacity];
    loading = new double[capacity][coefficients];
    stages = new int[capacity];
    inverse = new double[mostStages][lanes];
    sum = new double[lanes];
    probability = new double[lanes];
    column = new double[capacity];
  }

  void clear() {
    terms = 0;
  }

  int terms() {
    return terms;
  }

  /** Adds the term fixed + sign × loadings × coefficients. Positive stages open a set. */
  void add(double fixed, double sign, double[] loadings, int opening) {
    base[terms] = fixed;
    for (int k = 0; k < loadings.length; k++) {
      loading[terms][k] = sign * loadings[k];
    }
    stages[terms++] = opening;
  }

  /** Multiplies each lane's weight by its probability. */
  void evaluate(int count, Weights weights) {
    for (int from = 0, to = 1; from < terms; from = to++) {
      while (to < terms && stages[to] == 0) {
        to++;
      }
      if (count == 1) {
        weights.exponent[0] += carefully(from, to, 0);
      } else {
        quickly(from, to, count);
        multiply(from, to, count, weights);
      }
    }
    for (int k = 0; k < coefficient.length; k++) {
      for (int t = 0; t < terms; t++) {
        column[t] = k == scale ? base[t] : loading[t][k];
      }
      Arrays.fill(gradient[k], 0, count, 0);
      Lanes.addRows(column, slope, terms, count, gradient[k]);
    }
    for (int k = 0; scale >= 0 && k < coefficient.length; k++) {
      for (int i = 0; k != scale && i < count; i++) {
        gradient[scale][i] += gradient[k][i] * coefficient[k][i];
        gradient[k][i] *= coefficient[scale][i];
      }
    }
  }

  private void quickly(int from, int to, int count) {
    int last = stages[from] - 1;
    Arrays.fill(sum, 0, count, 0);
    Arrays.fill(probability, 0, count, 1);
    for (int t = to - 1; t >= from; t--) {
      double[] odds = slope[t];
      Arrays.fill(odds, 0, count, base[t]);
      Lanes.addRows(loading[t], coefficient, coefficient.length, count, odds);
      if (scale >= 0) {
        Lanes.multiply(odds, coefficient[scale], count, odds);
      }
      Lanes.exp(odds, count);
      Lanes.addScaled(sum, 1, odds, count);
      if (t - from < last) {
        divide(0, inverse[t - from + 1], count);
        Lanes.multiply(probability, odds, count, probability);
      }
    }
    divide(1, inverse[0], count);
    Lanes.combine(-1, inverse[0], 0, sum, count, sum);
    for (int t = from; t < to; t++) {
      boolean picked = t - from < last;
      if (picked) {
        Lanes.addScaled(sum, -1, inverse[t - from + 1], count);
      }
      Lanes.multiply(slope[t], sum, count, slope[t]);
      for (int i = 0; picked && i < count; i++) {
        slope[t][i]++;
      }
    }
  }

  /** Divides the probability by the sum plus the odds of the best, and keeps one over that. */
  private void divide(double best, double[] reciprocal, int count) {
    double[] odds = sum;
    double[] product = probability;
    for (int i = 0; i < count; i++) {
      reciprocal[i] = 1 / (odds[i] + best);
      product[i] *= reciprocal[i];
    }
  }

  private void multiply(int from, int to, int count, Weights weights) {
    double[] product = weights.product;
    // A ranking's late stages may divide odds that are all too small to be accurate.
    double[] smallest = inverse[stages[from] - 1];
    for (int i = 0; i < count; i++) {
      if (probability[i] > UNLIKELY && smallest[i] < 1 / UNLIKELY) {
        product[i] *= probability[i];
      } else {
        weights.exponent[i] += carefully(from, to, i);
      }
      if (product[i] < RESCUE_BELOW) {
        weights.exponent[i] += Math.log(product[i]);
        product[i] = 1;
      }
    }
  }

  /** One lane in logs. Returns the set's log-probability. */
  private double carefully(int from, int to, int lane) {
    int last = stages[from] - 1;
    double largest = Double.NEGATIVE_INFINITY;
    double relative = 0;
    double logProbability = 0;
    for (int t = to - 1; t >= from - 1; t--) {
      double utility = t < from ? 0 : utility(t, lane);
      double ratio = Math.exp(-Math.abs(utility - largest));
      relative = utility > largest ? relative * ratio + 1 : relative + ratio;
      largest = Math.max(largest, utility);
      if (t >= from) {
        slope[t][lane] = utility;
      }
      if (t - from < last) {
        inverse[t - from + 1][lane] = largest + Math.log(relative);
        logProbability += utility - inverse[t - from + 1][lane];
      }
    }
    // The sum of 1 / S[r] so far, as a multiple of the latest.
    double logSum = inverse[0][lane];
    double multiple = 1;
    for (int t = from; t < to; t++) {
      boolean picked = t - from < last;
      if (picked) {
        multiple = 1 + multiple * Math.exp(inverse[t - from + 1][lane] - logSum);
        logSum = inverse[t - from + 1][lane];
      }
      slope[t][lane] = (picked ? 1 : 0) - multiple * Math.exp(slope[t][lane] - logSum);
    }
    return logProbability;
  }

  private double utility(int t, int lane) {
    double utility = base[t];
    for (int k = 0; k < coefficient.length; k++) {
      utility += loading[t][k] * coefficient[k][lane];
    }
    return scale < 0 ? utility : utility * coefficient[scale][lane];
  }
}
