package org.ldvfit.normal;

import java.util.Arrays;

/** Standard normal variables, each with its own interval: the probability, and a draw from it. */
final class IntervalBatch {
  /** In a narrower interval the difference of two tabulated values keeps too few digits. */
  private static final double NARROW = 1e-3;

  /** With the near end above this, the probability beyond the tables is lost in rounding. */
  private static final double TAIL_MATTERS = NormalTables.LOWEST + 5;

  final double[] lower;
  final double[] upper;
  final double[] uniform;

  /** Zero where the interval is empty. */
  final double[] draw;

  private final double[] near;
  private final double[] far;
  private final double[] probability;
  private final double[] farCdf;

  IntervalBatch(int lanes) {
    lower = new double[lanes];
    upper = new double[lanes];
    uniform = new double[lanes];
    draw = new double[lanes];
    near = new double[lanes];
    far = new double[lanes];
    probability = new double[lanes];
    farCdf = new double[lanes];
  }

  /** Makes every interval the whole line. */
  void open(int count) {
    Arrays.fill(lower, 0, count, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, 0, count, Double.POSITIVE_INFINITY);
  }

  /** Keeps the x for which offset + slope x lies between two bounds. */
  void restrict(double from, double to, double[] offset, double slope, int count) {
    double floor = slope > 0 ? from : to;
    double ceiling = slope > 0 ? to : from;
    double inverse = 1 / slope;
    if (Double.isFinite(floor)) {
      for (int i = 0; i < count; i++) {
        lower[i] = Math.max(lower[i], (floor - offset[i]) * inverse);
      }
    }
    if (Double.isFinite(ceiling)) {
      for (int i = 0; i < count; i++) {
        upper[i] = Math.min(upper[i], (ceiling - offset[i]) * inverse);
      }
    }
  }

  /**
   * Inverts the uniforms, and multiplies the weights, unless null, by the probabilities. Intervals
   * mostly above zero are mirrored, as small probabilities keep their digits in the lower tail.
   */
  void run(int count, Weights weights) {
    for (int i = 0; i < count; i++) {
      near[i] = Math.min(upper[i], -lower[i]);
      far[i] = Math.min(lower[i], -upper[i]);
    }
    NormalTables.cdf(near, count, probability, null);
    NormalTables.cdf(far, count, farCdf, null);
    for (int i = 0; i < count; i++) {
      if (far[i] < NormalTables.LOWEST) {
        farCdf[i] = near[i] < TAIL_MATTERS ? Normal.cdf(far[i]) : 0;
      }
      probability[i] = isTabulated(i) ? probability[i] - farCdf[i] : 1;
      draw[i] = isTabulated(i) ? farCdf[i] + share(i) * probability[i] : 0.5;
    }
    NormalTables.quantile(draw, count, draw, null);
    for (int i = 0; i < count; i++) {
      if (!isTabulated(i)) {
        inLogs(i, weights);
      }
      draw[i] = isMirrored(i) ? -draw[i] : draw[i];
    }
    if (weights != null) {
      weights.multiply(probability, count);
    }
  }

  private boolean isTabulated(int i) {
    return near[i] >= NormalTables.LOWEST && near[i] - far[i] >= NARROW;
  }

  private boolean isMirrored(int i) {
    return upper[i] > -lower[i];
  }

  private double share(int i) {
    return isMirrored(i) ? 1 - uniform[i] : uniform[i];
  }

  private void inLogs(int i, Weights weights) {
    boolean empty = !(far[i] < near[i]);
    if (weights != null) {
      weights.exponent[i] += empty ? Double.NEGATIVE_INFINITY : Normal.logInterval(far[i], near[i]);
    }
    draw[i] = 0;
    if (!empty) {
      double logNear = Normal.logCdf(near[i]);
      double below = Double.isInfinite(far[i]) ? 0 : Math.exp(Normal.logCdf(far[i]) - logNear);
      double z = Normal.quantileOfLog(logNear + Math.log(share(i) + (1 - share(i)) * below));
      draw[i] = Math.max(far[i], Math.min(near[i], z));
    }
  }
}
