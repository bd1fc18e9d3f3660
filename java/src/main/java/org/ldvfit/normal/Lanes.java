package org.ldvfit.normal;

/** Arithmetic over a block of draws, in loops short enough for the JIT to vectorise. */
final class Lanes {
  static final int MOST = 256;

  /** Longer problems take fewer draws at a time, so that a sweep stays in the processor's cache. */
  private static final int CELLS = 1 << 14;

  private static final int FEWEST = 32;

  private Lanes() {}

  /** The draws in a block: a power of two, as blocks of Sobol points need. */
  static int forDimension(int dimension) {
    return Math.max(FEWEST, Math.min(MOST, Integer.highestOneBit(CELLS / Math.max(dimension, 1))));
  }

  static void scale(double[] x, double factor, int count) {
    for (int i = 0; i < count; i++) {
      x[i] *= factor;
    }
  }

  /** Sets out to a x + b y. It may be x or y. */
  static void combine(double a, double[] x, double b, double[] y, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  static void addScaled(double[] sum, double factor, double[] x, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += factor * x[i];
    }
  }

  /** Four partial sums, because the JIT may not reorder one. */
  static double dot(double[] x, double[] y, int count) {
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
}
