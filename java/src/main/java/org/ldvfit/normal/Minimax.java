package org.ldvfit.normal;

import java.util.Arrays;

/**
 * Minimax tilting (Botev 2017). Shifting innovation t by mu[t] gives a draw x the log-weight psi(x,
 * mu), which is concave in x and convex in mu; the best shifts are at its saddle point.
 *
 * <p>Each Newton step towards that point replaces every bound by the normal site that matches its
 * truncated mean and variance, and solves the resulting normal model: O(size) for a chain.
 */
public final class Minimax {
  /**
   * The share of the sites' precision that narrows the proposals. All of it would leave their tails
   * too thin on a bound's open side; below a half, the weights keep a finite variance.
   */
  private static final double NARROWING = 0.45;

  /** From this length {@link ChainPropagation} finds better sites than the saddle point. */
  public static final int LONG_CHAIN = 24;

  private static final int MOST_STEPS = 50;

  /** In conditional standard deviations. Any tilt is valid, so a rough one will do. */
  private static final double TOLERANCE = 0.03;

  /** Newton's method may cycle on strongly dependent bounds; after this many steps they shrink. */
  private static final int FULL_STEPS = 12;

  /** A site more precise than this loses the rest of the model to rounding. */
  private static final double LEAST_VARIANCE = 1e-8;

  private final Region region;
  private final double[] centre;
  private final double[] value;
  private final double[] variance;
  private final double[] precision;
  private final double[] linear;
  private final double[] lane = new double[1];

  /** Constant shifts, and a bound on the log-weight of every draw under them. */
  record Envelope(Tilt tilt, double logBound) {}

  public Minimax(Region region) {
    this.region = region;
    centre = new double[region.capacity()];
    value = new double[region.capacity()];
    variance = new double[region.capacity()];
    precision = new double[region.capacity()];
    linear = new double[region.capacity()];
  }

  /**
   * The saddle point's shifts together with its curvature: each proposal also narrows and follows
   * the earlier draws, as in efficient importance sampling. Null if there is nothing to gain.
   */
  public Tilt tilt() {
    if (region.independent()) {
      return null;
    }
    Tilt propagated = smoothTilt();
    return propagated != null || !solve() ? propagated : atSaddle();
  }

  /** The tilt of a long chain, which moves smoothly with it. Null for any other region. */
  public Tilt smoothTilt() {
    return region instanceof ChainRegion chain && chain.size >= LONG_CHAIN && !chain.independent()
        ? new ChainPropagation(chain).tilt(NARROWING)
        : null;
  }

  private Tilt atSaddle() {
    double[] variances = region.variances();
    for (int t = 0; t < region.size; t++) {
      double slope = linear[t] - precision[t] * value[t];
      precision[t] = NARROWING * Math.min(precision[t], mostPrecision(t, slope, variances[t]));
      linear[t] = slope + precision[t] * value[t];
    }
    return region.lookAhead(precision, linear);
  }

  /**
   * Roughly what a bound that pushes with this slope adds to a coordinate's precision. The
   * curvature at the saddle point can be far more: when the earlier draws all but fix the
   * coordinate, it is that of the wall itself, not of the open side where the draws must go.
   */
  private double mostPrecision(int t, double slope, double marginalVariance) {
    double width = region.upper[t] - region.lower[t];
    return slope * slope + 2 * Math.abs(slope) / Math.sqrt(marginalVariance) + 12 / (width * width);
  }

  /**
   * Shifts chosen so that the gradient of psi in x vanishes at the point that the solver reached.
   * As psi is concave, that point is its maximum, and the bound holds even if it is no saddle
   * point.
   */
  Envelope envelope() {
    if (region.independent() || !solve()) {
      followMeans();
    }
    return envelopeHere();
  }

  /** To first order, the variance of the log-weights of the sampler without a tilt. */
  public double untiltedVariance() {
    followMeans();
    region.beginReverse(1);
    double total = 0;
    for (int t = region.size - 1; t >= 0; t--) {
      region.innovationScore(t, 1, lane);
      total += lane[0] * lane[0] * variance[t];
      lane[0] = region.innovation[t][0] / region.sd[t];
      region.propagate(t, 1, lane, null, null);
    }
    return total;
  }

  private Envelope envelopeHere() {
    double[] shift = new double[region.size];
    double[] spread = new double[region.size];
    Arrays.fill(spread, 1);
    double logBound = 0;
    region.beginReverse(1);
    for (int t = region.size - 1; t >= 0; t--) {
      region.innovationScore(t, 1, lane);
      shift[t] = lane[0];
      double a = (region.lower[t] - region.mean[t][0]) / region.sd[t] - shift[t];
      double b = (region.upper[t] - region.mean[t][0]) / region.sd[t] - shift[t];
      logBound += shift[t] * (0.5 * shift[t] - region.innovation[t][0]) + Normal.logInterval(a, b);
      lane[0] = Truncated.between(a, b).mean() / region.sd[t];
      region.propagate(t, 1, lane, null, null);
    }
    return new Envelope(new Tilt(shift, spread, null), logBound);
  }

  /** Puts in lane 0 the path of truncated means, which lies inside the box. */
  private void followMeans() {
    for (int t = 0; t < region.size; t++) {
      region.predict(t, 1);
      centre[t] = region.mean[t][0];
      matchSite(t);
      region.innovation[t][0] = (value[t] - centre[t]) / region.sd[t];
    }
  }

  private void matchSite(int t) {
    double sd = region.sd[t];
    Truncated truncated =
        Truncated.between((region.lower[t] - centre[t]) / sd, (region.upper[t] - centre[t]) / sd);
    value[t] = centre[t] + sd * truncated.mean();
    variance[t] = Math.min(1, Math.max(truncated.variance(), LEAST_VARIANCE));
    precision[t] = (1 / variance[t] - 1) / (sd * sd);
    linear[t] = precision[t] * value[t] + truncated.mean() / sd;
  }

  /** Leaves the saddle point in lane 0, and says whether it was found. */
  private boolean solve() {
    followMeans();
    for (int step = 0; step < MOST_STEPS; step++) {
      Tilt tilt = region.lookAhead(precision, linear);
      double largest = 0;
      for (int t = 0; t < region.size; t++) {
        double change = (smooth(t, tilt) - value[t]) / variance[t];
        largest = Math.max(largest, Math.abs(change) * Math.sqrt(variance[t]) / region.sd[t]);
        centre[t] += step < FULL_STEPS ? change : 0.5 * change;
        matchSite(t);
      }
      if (!(largest > TOLERANCE)) {
        return !Double.isNaN(largest);
      }
    }
    return false;
  }

  /** Steps lane 0 to the mean of coordinate t under all the sites, and returns that mean. */
  private double smooth(int t, Tilt tilt) {
    region.predict(t, 1);
    lane[0] = tilt.shift()[t];
    region.addFeedback(t, 1, tilt.feedback(), lane);
    double ahead = 1 / (tilt.spread()[t] * tilt.spread()[t]);
    double sd = region.sd[t];
    region.innovation[t][0] =
        (ahead * lane[0] + sd * (linear[t] - precision[t] * region.mean[t][0]))
            / (ahead + precision[t] * sd * sd);
    return region.value(t, 0);
  }
}
