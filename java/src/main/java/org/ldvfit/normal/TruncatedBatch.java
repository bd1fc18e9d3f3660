package org.ldvfit.normal;

import java.util.Arrays;
import org.ldvfit.linalg.Lanes;

/**
 * Normal variables that share an interval and a spread but not a centre: the probability of the
 * interval, and a draw from it by inversion (Proposition 1 of Hajivassiliou and McFadden).
 */
final class TruncatedBatch {
  /** In a narrower interval the difference of two tabulated values keeps too few digits. */
  private static final double NARROW = 1e-3;

  /** The last draws, standardised. */
  final double[] draw;

  private final double[] near;
  private final double[] far;
  private final double[] probability;
  private final double[] farCdf;
  private final double[] nearDensity;
  private final double[] farDensity;
  private final double[] quantileSlope;
  private final double[] sign;

  private double[] uniform;
  private Weights weights;
  private Slopes lowerSlopes;
  private Slopes upperSlopes;

  TruncatedBatch(int lanes) {
    draw = new double[lanes];
    near = new double[lanes];
    far = new double[lanes];
    probability = new double[lanes];
    farCdf = new double[lanes];
    nearDensity = new double[lanes];
    farDensity = new double[lanes];
    quantileSlope = new double[lanes];
    sign = new double[lanes];
  }

  /**
   * Says what {@link #run} computes. Any argument may be null.
   *
   * @param uniform the numbers to invert into {@link #draw}
   * @param weights multiplied by the probabilities
   * @param lowerSlopes filled if the lower bound is finite; given together with upperSlopes
   */
  TruncatedBatch with(double[] uniform, Weights weights, Slopes lowerSlopes, Slopes upperSlopes) {
    this.uniform = uniform;
    this.weights = weights;
    this.lowerSlopes = lowerSlopes;
    this.upperSlopes = upperSlopes;
    return this;
  }

  void run(double lower, double upper, double[] centre, double spread, int count) {
    boolean hasLower = lower > Double.NEGATIVE_INFINITY;
    boolean hasUpper = upper < Double.POSITIVE_INFINITY;
    if (hasLower && hasUpper) {
      twoSided(lower, upper, centre, spread, count);
    } else if (hasUpper) {
      oneSided(upper, 1, centre, spread, count, upperSlopes);
    } else if (hasLower) {
      oneSided(lower, -1, centre, spread, count, lowerSlopes);
    } else {
      Arrays.fill(probability, 0, count, 1);
      if (uniform != null) {
        NormalTables.quantile(uniform, count, draw, null);
      }
    }
    if (weights != null) {
      weights.multiply(probability, count);
    }
  }

  /** A lower bound is mirrored into an upper one, where small probabilities keep their digits. */
  private void oneSided(
      double bound, double side, double[] centre, double spread, int count, Slopes slopes) {
    standardise(bound, centre, side / spread, count, near);
    boolean inRange =
        NormalTables.cdf(near, count, probability, slopes == null ? null : nearDensity);
    if (slopes != null) {
      divide(side, nearDensity, probability, count, slopes.logProbability());
    }
    if (uniform != null) {
      multiply(uniform, probability, count, draw);
      NormalTables.quantile(draw, count, draw, slopes == null ? null : quantileSlope);
      if (side < 0) {
        Lanes.scale(draw, -1, count);
      }
      if (slopes != null) {
        multiply(uniform, nearDensity, quantileSlope, count, slopes.draw());
      }
    }
    for (int i = 0; !inRange && i < count; i++) {
      if (!(near[i] >= NormalTables.LOWEST)) {
        double share = uniform == null ? 0 : uniform[i];
        inLogs(i, Double.NEGATIVE_INFINITY, near[i], share, side, null, slopes);
      }
    }
  }

  /** Lanes whose interval lies mostly above the centre are mirrored, with their uniform. */
  private void twoSided(double lower, double upper, double[] centre, double spread, int count) {
    double half = 0.5 * (upper - lower) / spread;
    standardise(0.5 * (lower + upper), centre, 1 / spread, count, near);
    for (int i = 0; i < count; i++) {
      sign[i] = Math.copySign(1, -near[i]);
      far[i] = -Math.abs(near[i]) - half;
      near[i] = half - Math.abs(near[i]);
    }
    boolean inRange = NormalTables.cdf(near, count, probability, nearDensity);
    inRange &= NormalTables.cdf(far, count, farCdf, farDensity);
    for (int i = 0; !inRange && i < count; i++) {
      if (far[i] < NormalTables.LOWEST) {
        farCdf[i] = Normal.cdf(far[i]);
        farDensity[i] = Normal.density(far[i]);
      }
    }
    Lanes.addScaled(probability, -1, farCdf, count);
    if (uniform != null) {
      for (int i = 0; i < count; i++) {
        draw[i] = farCdf[i] + mirroredUniform(i) * probability[i];
      }
      NormalTables.quantile(draw, count, draw, quantileSlope);
      multiply(sign, draw, count, draw);
    }
    if (lowerSlopes != null) {
      twoSidedSlopes(count);
    }
    boolean narrow = 2 * half < NARROW;
    for (int i = 0; (narrow || !inRange) && i < count; i++) {
      if (narrow || !(near[i] >= NormalTables.LOWEST)) {
        boolean mirrored = sign[i] < 0;
        inLogs(
            i,
            far[i],
            near[i],
            uniform == null ? 0 : mirroredUniform(i),
            sign[i],
            mirrored ? upperSlopes : lowerSlopes,
            mirrored ? lowerSlopes : upperSlopes);
      }
    }
  }

  private double mirroredUniform(int i) {
    return 0.5 + sign[i] * (uniform[i] - 0.5);
  }

  private void twoSidedSlopes(int count) {
    for (int i = 0; i < count; i++) {
      double upright = 0.5 + 0.5 * sign[i];
      double atUpper = upright * nearDensity[i] + (1 - upright) * farDensity[i];
      double atLower = upright * farDensity[i] + (1 - upright) * nearDensity[i];
      double inverse = 1 / probability[i];
      upperSlopes.logProbability()[i] = atUpper * inverse;
      lowerSlopes.logProbability()[i] = -atLower * inverse;
      if (uniform != null) {
        upperSlopes.draw()[i] = uniform[i] * atUpper * quantileSlope[i];
        lowerSlopes.draw()[i] = (1 - uniform[i]) * atLower * quantileSlope[i];
      }
    }
  }

  /** Redoes one lane, already mirrored by {@code side}, without the tables. */
  private void inLogs(
      int i, double a, double b, double share, double side, Slopes atA, Slopes atB) {
    double logProbability = Normal.logInterval(a, b);
    probability[i] = 1;
    if (weights != null) {
      weights.exponent[i] += logProbability;
    }
    double z = b;
    if (uniform != null) {
      double logB = Normal.logCdf(b);
      double below = a == Double.NEGATIVE_INFINITY ? 0 : Math.exp(Normal.logCdf(a) - logB);
      z = Normal.quantileOfLog(logB + Math.log(share + (1 - share) * below));
      z = Math.max(a, Math.min(b, z));
      draw[i] = side * z;
    }
    if (atB != null) {
      atB.logProbability()[i] = side * Math.exp(Normal.logDensity(b) - logProbability);
      atB.draw()[i] = share * Math.exp(0.5 * (z - b) * (z + b));
    }
    if (atA != null) {
      atA.logProbability()[i] = -side * Math.exp(Normal.logDensity(a) - logProbability);
      atA.draw()[i] = (1 - share) * Math.exp(0.5 * (z - a) * (z + a));
    }
  }

  private static void standardise(
      double bound, double[] centre, double factor, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = (bound - centre[i]) * factor;
    }
  }

  private static void multiply(double[] x, double[] y, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] * y[i];
    }
  }

  private static void multiply(double[] x, double[] y, double[] z, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] * y[i] * z[i];
    }
  }

  private static void divide(double factor, double[] x, double[] y, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = factor * x[i] / y[i];
    }
  }
}
