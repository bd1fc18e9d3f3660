package org.ldvfit.linalg;

import java.util.Arrays;

/** Arithmetic over a block of draws, in loops short enough for the JIT to vectorise. */
public final class Lanes {
  public static final int MOST = 256;

  /** Longer problems take fewer draws at a time, so that a sweep stays in the processor's cache. */
  private static final int CELLS = 1 << 16;

  private static final int FEWEST = 32;

  private static final double[] ZEROS = new double[MOST];

  private Lanes() {}

  /** Clears a block of draws. Java 17 fills doubles one by one, but copies them in bulk. */
  public static void clear(double[] x, int count) {
    System.arraycopy(ZEROS, 0, x, 0, count);
  }

  /** The draws in a block: a power of two, as blocks of Sobol points need. */
  public static int forDimension(int dimension) {
    return Math.max(FEWEST, Math.min(MOST, Integer.highestOneBit(CELLS / Math.max(dimension, 1))));
  }

  public static void scale(double[] x, double factor, int count) {
    for (int i = 0; i < count; i++) {
      x[i] *= factor;
    }
  }

  /** Scales running sums, and clears them, whatever they hold, if the factor is zero. */
  public static void carry(double[] sums, double factor, int count) {
    if (factor == 0) {
      Arrays.fill(sums, 0, count, 0);
    } else {
      scale(sums, factor, count);
    }
  }

  /** Sets out to a x + b y. It may be x or y. */
  public static void combine(double a, double[] x, double b, double[] y, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  public static void addScaled(double[] sum, double factor, double[] x, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += factor * x[i];
    }
  }

  /** Adds the products of x with the first rows to the sums, four rows to a pass over x. */
  public static void addDots(double[] x, double[][] rows, int terms, int count, double[] sums) {
    int k = 0;
    for (; k < terms - 3; k += 4) {
      double[] a = rows[k];
      double[] b = rows[k + 1];
      double[] c = rows[k + 2];
      double[] d = rows[k + 3];
      double sumA = 0;
      double sumB = 0;
      double sumC = 0;
      double sumD = 0;
      for (int i = 0; i < count; i++) {
        sumA += x[i] * a[i];
        sumB += x[i] * b[i];
        sumC += x[i] * c[i];
        sumD += x[i] * d[i];
      }
      sums[k] += sumA;
      sums[k + 1] += sumB;
      sums[k + 2] += sumC;
      sums[k + 3] += sumD;
    }
    for (; k < terms; k++) {
      sums[k] += dot(x, rows[k], count);
    }
  }

  /** Four partial sums, because the JIT may not reorder one. */
  public static double dot(double[] x, double[] y, int count) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < count - 3; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < count; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Sets out to x times y. It may be either. */
  public static void multiply(double[] x, double[] y, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] * y[i];
    }
  }

  /** Adds the first rows, weighted, two to a pass. Dummies make many of the weights zero. */
  public static void addRows(
      double[] weights, double[][] rows, int terms, int count, double[] sum) {
    int waiting = -1;
    for (int k = 0; k < terms; k++) {
      if (weights[k] != 0 && waiting < 0) {
        waiting = k;
      } else if (weights[k] != 0) {
        addPair(weights[waiting], rows[waiting], weights[k], rows[k], count, sum);
        waiting = -1;
      }
    }
    if (waiting >= 0) {
      addScaled(sum, weights[waiting], rows[waiting], count);
    }
  }

  public static void addPair(double a, double[] x, double b, double[] y, int count, double[] sum) {
    for (int i = 0; i < count; i++) {
      sum[i] += a * x[i] + b * y[i];
    }
  }

  /**
   * Replaces numbers by their exponentials, as the 256th power of a Taylor series. It has twelve
   * digits within 20 of zero and six within 100. Beyond that a result is only known to be extreme.
   */
  public static void exp(double[] x, int count) {
    for (int i = 0; i < count; i++) {
      x[i] = Math.max(x[i], -600) * (1.0 / 256);
    }
    for (int i = 0; i < count; i++) {
      double y = x[i];
      double high = 1.0 / 120 + y * (1.0 / 720 + y * (1.0 / 5040 + y * (1.0 / 40320)));
      x[i] = 1 + y * (1 + y * (0.5 + y * (1.0 / 6 + y * (1.0 / 24 + y * high))));
    }
    for (int i = 0; i < count; i++) {
      double y = x[i] * x[i];
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      x[i] = y * y;
    }
  }
}
