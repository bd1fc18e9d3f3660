package org.ldvfit.normal;

/**
 * The normal distribution function and its inverse over arrays, from tables of quintic Taylor
 * polynomials. A lookup has no division, exponential or unpredictable branch, and gives the
 * derivative with the value, so a score is the derivative of the very function that was computed.
 */
final class NormalTables {
  /** Below this the table's relative error passes 1e-10, and callers must work with logarithms. */
  static final double LOWEST = -8;

  /** Within this of zero the density, too, has ten digits. */
  private static final double ACCURATE_SLOPES = 4;

  /** Above this the distribution function rounds to one. */
  private static final double HIGHEST = 8.5;

  private static final int TERMS = 6;
  private static final int KNOTS_PER_UNIT = 64;
  private static final int FIRST_KNOT = (int) (LOWEST * KNOTS_PER_UNIT);

  private static final int LAST_KNOT = (int) (HIGHEST * KNOTS_PER_UNIT);

  /** Near a singular covariance many values pass the last knot, and a branch there is costly. */
  private static final double FAR = 1e6;

  /** Adding this rounds a double to an integer, and leaves that integer in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** Covers the smallest uniform, 2^-32, times the smallest tabulated probability. */
  private static final double SMALLEST_PROBABILITY = 0x1p-96;

  /** The exponent and five bits of mantissa pick a segment: 32 for each halving of p. */
  private static final int SEGMENT_SHIFT = 47;

  private static final int FIRST_SEGMENT = segment(SMALLEST_PROBABILITY);
  private static final double[] CDF = tabulateCdf();

  /** Made on first use, as quadrature inverts nothing. */
  private static final class Quantiles {
    static final double[] TABLE = tabulateQuantile();
  }

  /** The exponential of anything lower is too near underflow to matter beside that of zero. */
  private static final int LOWEST_EXPONENT = -700;

  private static final int EXP_KNOTS_PER_UNIT = 8;
  private static final double[] EXP = tabulateExp();

  private NormalTables() {}

  /** The exponential of a number that is not positive, to twelve digits. */
  static double exp(double x) {
    if (!(x > LOWEST_EXPONENT && x <= 0)) {
      return x < 0 ? 0 : Math.exp(x);
    }
    double rounded = ROUNDER - x * EXP_KNOTS_PER_UNIT;
    double d = x + (rounded - ROUNDER) * (1.0 / EXP_KNOTS_PER_UNIT);
    double high = 1.0 / 6 + d * (1.0 / 24 + d * (1.0 / 120 + d * (1.0 / 720)));
    return EXP[(int) Double.doubleToRawLongBits(rounded)] * (1 + d * (1 + d * (0.5 + d * high)));
  }

  private static double[] tabulateExp() {
    double[] table = new double[1 - LOWEST_EXPONENT * EXP_KNOTS_PER_UNIT];
    for (int k = 0; k < table.length; k++) {
      table[k] = Math.exp((double) -k / EXP_KNOTS_PER_UNIT);
    }
    return table;
  }

  /**
   * Fills {@code cdf} and, unless it is null, {@code density}. Returns false if some x lay below
   * {@link #LOWEST} or was NaN, and was replaced by that limit.
   */
  static boolean cdf(double[] x, int count, double[] cdf, double[] density) {
    double[] c = CDF;
    boolean inRange = true;
    for (int i = 0; i < count; i++) {
      double at = x[i];
      if (!(at >= LOWEST && at < FAR)) {
        inRange &= at > 0;
        at = at > 0 ? HIGHEST : LOWEST;
      }
      double scaled = at * KNOTS_PER_UNIT;
      double rounded = scaled + ROUNDER;
      int k =
          Math.min((int) Double.doubleToRawLongBits(rounded), LAST_KNOT) * TERMS
              - FIRST_KNOT * TERMS;
      double d = scaled - (rounded - ROUNDER);
      if (density == null) {
        cdf[i] = value(c, k, d);
      } else {
        cdf[i] = valueAndSlope(c, k, d, KNOTS_PER_UNIT, density, i);
      }
    }
    return inRange;
  }

  /** Fills {@code quantile}, which may be {@code p} itself, and, unless null, its derivative. */
  static void quantile(double[] p, int count, double[] quantile, double[] slope) {
    double[] c = Quantiles.TABLE;
    for (int i = 0; i < count; i++) {
      // Positive doubles order as their bits do, which picks the smaller tail without a branch.
      long below = Double.doubleToRawLongBits(p[i]);
      long excess = Double.doubleToRawLongBits(1 - p[i]) - below;
      long mirrored = excess >> 63;
      long tail = below + (excess & mirrored);
      int k = ((int) (tail >> SEGMENT_SHIFT) - FIRST_SEGMENT) * TERMS;
      if (k < 0 || k >= c.length - TERMS + 1) {
        quantile[i] = outsideTable(p[i], slope, i);
        continue;
      }
      double d = Double.longBitsToDouble(tail) - Double.longBitsToDouble(midpoint(tail));
      long z =
          Double.doubleToRawLongBits(
              slope == null ? value(c, k, d) : valueAndSlope(c, k, d, 1, slope, i));
      quantile[i] = Double.longBitsToDouble(z ^ (mirrored << 63));
    }
  }

  /** Whether the two methods below may be called with x. */
  static boolean covers(double x) {
    return Math.abs(x) <= ACCURATE_SLOPES;
  }

  static double cdf(double x) {
    double knot = Math.rint(x * KNOTS_PER_UNIT);
    return value(CDF, ((int) knot - FIRST_KNOT) * TERMS, x * KNOTS_PER_UNIT - knot);
  }

  /** The density over the distribution function. */
  static double logSlope(double x) {
    double knot = Math.rint(x * KNOTS_PER_UNIT);
    double[] c = CDF;
    int k = ((int) knot - FIRST_KNOT) * TERMS;
    double d = x * KNOTS_PER_UNIT - knot;
    double slope =
        (((5 * c[k + 5] * d + 4 * c[k + 4]) * d + 3 * c[k + 3]) * d + 2 * c[k + 2]) * d + c[k + 1];
    return KNOTS_PER_UNIT * slope / value(c, k, d);
  }

  /** In pairs of terms, which the processor can work on at once. */
  private static double value(double[] c, int k, double d) {
    double square = d * d;
    return ((c[k + 5] * d + c[k + 4]) * square + (c[k + 3] * d + c[k + 2])) * square
        + (c[k + 1] * d + c[k]);
  }

  /** Horner's rule, whose partial sums give the derivative too. That goes to slope[i]. */
  private static double valueAndSlope(
      double[] c, int k, double d, double factor, double[] slope, int i) {
    double b5 = c[k + 5];
    double b4 = b5 * d + c[k + 4];
    double b3 = b4 * d + c[k + 3];
    double b2 = b3 * d + c[k + 2];
    double b1 = b2 * d + c[k + 1];
    double value = b1 * d + c[k];
    slope[i] = factor * ((((b5 * d + b4) * d + b3) * d + b2) * d + b1);
    return value;
  }

  private static double outsideTable(double p, double[] slope, int i) {
    double z = Normal.quantile(Math.min(Math.max(p, Double.MIN_NORMAL), Math.nextDown(1.0)));
    if (slope != null) {
      slope[i] = 1 / Normal.density(z);
    }
    return z;
  }

  private static int segment(double p) {
    return (int) (Double.doubleToRawLongBits(p) >> SEGMENT_SHIFT);
  }

  private static long midpoint(long bits) {
    return (bits & (-1L << SEGMENT_SHIFT)) | (1L << (SEGMENT_SHIFT - 1));
  }

  /** The derivatives of the density are Hermite polynomials times the density. */
  private static double[] tabulateCdf() {
    int knots = LAST_KNOT - FIRST_KNOT + 1;
    double[] table = new double[knots * TERMS];
    for (int knot = 0; knot < knots; knot++) {
      double x = (double) (knot + FIRST_KNOT) / KNOTS_PER_UNIT;
      table[knot * TERMS] = Normal.cdf(x);
      double previous = 0;
      double derivative = Normal.density(x);
      double factor = 1;
      for (int n = 1; n < TERMS; n++) {
        factor /= n * KNOTS_PER_UNIT;
        table[knot * TERMS + n] = derivative * factor;
        double next = -x * derivative - (n - 1) * previous;
        previous = derivative;
        derivative = next;
      }
    }
    return table;
  }

  /** The n-th derivative of the quantile z is a polynomial in z over the density to the n. */
  private static double[] tabulateQuantile() {
    int segments = segment(0.5) - FIRST_SEGMENT + 1;
    double[] table = new double[segments * TERMS];
    for (int s = 0; s < segments; s++) {
      long bits = midpoint((long) (s + FIRST_SEGMENT) << SEGMENT_SHIFT);
      double z = Normal.quantile(Double.longBitsToDouble(bits));
      double r = 1 / Normal.density(z);
      double z2 = z * z;
      int k = s * TERMS;
      table[k] = z;
      table[k + 1] = r;
      table[k + 2] = r * r * z / 2;
      table[k + 3] = r * r * r * (1 + 2 * z2) / 6;
      table[k + 4] = r * r * r * r * z * (7 + 6 * z2) / 24;
      table[k + 5] = r * r * r * r * r * (7 + z2 * (46 + 24 * z2)) / 120;
    }
    return table;
  }
}
