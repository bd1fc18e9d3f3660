package org.ldvfit.normal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ldvfit.linalg.Cholesky;
import org.ldvfit.linalg.Lanes;

/** A region with any covariance, given by its Cholesky factor. A draw costs O(size^2). */
public final class DenseRegion extends Region {
  private final double[][] root;
  private final double[][] rootScore;
  private final double[][] pending;

  public DenseRegion(int capacity) {
    super(capacity);
    root = new double[capacity][capacity];
    rootScore = new double[capacity][capacity];
    pending = new double[capacity][lanes];
  }

  /** Takes as its factor the square of this size on the diagonal of {@code lowerTriangle}. */
  public void setFactor(double[][] lowerTriangle, int from, int size) {
    this.size = size;
    for (int t = 0; t < size; t++) {
      System.arraycopy(lowerTriangle[from + t], from, root[t], 0, t + 1);
      sd[t] = root[t][t];
    }
  }

  /** Writes the factor's score where {@link #setFactor} read the factor. */
  public void copyFactorScore(double[][] lowerTriangle, int from) {
    for (int t = 0; t < size; t++) {
      System.arraycopy(rootScore[t], 0, lowerTriangle[from + t], from, t);
      lowerTriangle[from + t][from + t] = sdScore[t];
    }
  }

  /**
   * The coordinates in an order that lowers the variance of GHK: at each step the least probable,
   * given the truncated means of those already taken.
   */
  public int[] tightestFirst() {
    double[][] covariance = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = Lanes.dot(root[i], root[j], j + 1);
        covariance[j][i] = covariance[i][j];
      }
    }
    int[] order = IntStream.range(0, size).toArray();
    double[] centre = new double[size];
    for (int t = 0; t < size - 1; t++) {
      int best = t;
      double least = Double.POSITIVE_INFINITY;
      for (int k = t; k < size; k++) {
        int i = order[k];
        double spread = Math.sqrt(covariance[i][i]);
        double room = room((lower[i] - centre[i]) / spread, (upper[i] - centre[i]) / spread);
        if (room < least) {
          least = room;
          best = k;
        }
      }
      int i = order[best];
      order[best] = order[t];
      order[t] = i;
      double spread = Math.sqrt(covariance[i][i]);
      double draw =
          Truncated.between((lower[i] - centre[i]) / spread, (upper[i] - centre[i]) / spread)
              .mean();
      for (int k = t + 1; k < size; k++) {
        int j = order[k];
        centre[j] += covariance[i][j] / spread * draw;
        double slope = covariance[i][j] / covariance[i][i];
        for (int m = t + 1; m < size; m++) {
          covariance[j][order[m]] -= slope * covariance[i][order[m]];
        }
      }
    }
    return order;
  }

  /** The quantile of an interval's probability, which costs nothing if one end is open. */
  private static double room(double a, double b) {
    boolean open = Double.isInfinite(a) || Double.isInfinite(b);
    return open ? Math.min(-a, b) : Normal.quantileOfLog(Normal.logInterval(a, b));
  }

  @Override
  void scaleScores(double factor) {
    super.scaleScores(factor);
    for (int t = 0; t < size; t++) {
      Lanes.carry(rootScore[t], factor, t);
    }
  }

  @Override
  public boolean independent() {
    for (int t = 0; t < size; t++) {
      for (int k = 0; k < t; k++) {
        if (root[t][k] != 0) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  double[] variances() {
    double[] variances = new double[size];
    Arrays.setAll(variances, t -> Lanes.dot(root[t], root[t], t + 1));
    return variances;
  }

  @Override
  void predict(int t, int count) {
    Lanes.clear(mean[t], count);
    addCombination(root[t], 0, innovation, t, count, mean[t]);
  }

  @Override
  void addFeedback(int t, int count, double[] feedback, double[] shift) {
    addCombination(feedback, t * (t - 1) / 2, innovation, t, count, shift);
  }

  /** Adds the first {@code terms} rows, weighted, two to a pass. */
  private static void addCombination(
      double[] weights, int from, double[][] rows, int terms, int count, double[] sum) {
    if (count == 1) {
      // Tilting works in one lane, where starting a vector loop would cost more than its work.
      double total = sum[0];
      for (int k = 0; k < terms; k++) {
        total += weights[from + k] * rows[k][0];
      }
      sum[0] = total;
      return;
    }
    int k = 0;
    for (; k < terms - 1; k += 2) {
      Lanes.addPair(weights[from + k], rows[k], weights[from + k + 1], rows[k + 1], count, sum);
    }
    if (k < terms) {
      Lanes.addScaled(sum, weights[from + k], rows[k], count);
    }
  }

  /** Carries the later sites backwards as a quadratic in the innovations not yet integrated out. */
  @Override
  Tilt lookAhead(double[] precision, double[] linear) {
    Tilt tilt = new Tilt(new double[size], new double[size], new double[size * (size - 1) / 2]);
    double[][] curvature = new double[size][size];
    double[] slope = new double[size];
    for (int t = size - 1; t >= 0; t--) {
      double[] row = root[t];
      double[] last = curvature[t];
      double variance = 1 / (1 + last[t]);
      tilt.spread()[t] = Math.sqrt(variance);
      tilt.shift()[t] = slope[t] * variance;
      for (int k = 0; k < t; k++) {
        tilt.feedback()[t * (t - 1) / 2 + k] = -last[k] * variance;
      }
      Lanes.addScaled(last, precision[t] * row[t], row, t + 1);
      Lanes.addScaled(slope, linear[t], row, t + 1);
      for (int j = 0; j < t; j++) {
        double share = last[j] / (1 + last[t]);
        slope[j] -= share * slope[t];
        double own = precision[t] * row[j];
        double[] target = curvature[j];
        for (int k = 0; k <= j; k++) {
          target[k] += own * row[k] - share * last[k];
        }
      }
    }
    return tilt;
  }

  @Override
  void beginReverse(int count) {
    for (int t = 0; t < size; t++) {
      Lanes.clear(pending[t], count);
    }
  }

  @Override
  void innovationScore(int t, int count, double[] out) {
    System.arraycopy(pending[t], 0, out, 0, count);
  }

  @Override
  void propagate(int t, int count, double[] meanScore, double[] shiftScore, double[] feedback) {
    Lanes.addDots(meanScore, innovation, t, count, rootScore[t]);
    for (int k = 0; k < t; k++) {
      if (feedback == null) {
        Lanes.addScaled(pending[k], root[t][k], meanScore, count);
      } else {
        double gain = feedback[t * (t - 1) / 2 + k];
        Lanes.addPair(root[t][k], meanScore, gain, shiftScore, count, pending[k]);
      }
    }
  }

  @Override
  Conditionals conditionals() {
    return conditionals(root, size);
  }

  static Conditionals conditionals(double[][] root, int size) {
    double[][] regression = Cholesky.precision(root, size);
    double[] spread = new double[size];
    for (int t = 0; t < size; t++) {
      spread[t] = 1 / Math.sqrt(regression[t][t]);
      Lanes.scale(regression[t], -1 / regression[t][t], size);
      regression[t][t] = 0;
    }
    return new Conditionals() {
      @Override
      public double sd(int t) {
        return spread[t];
      }

      @Override
      public void mean(int t, double[][] values, int count, double[] out) {
        Lanes.clear(out, count);
        addCombination(regression[t], 0, values, size, count, out);
      }
    };
  }
}
