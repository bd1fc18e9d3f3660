package org.ldvfit.normal;

import java.util.Arrays;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.normal.Polytope.Slab;
import org.ldvfit.work.Work;

/**
 * A normal distribution close to that of the innovations of a folded region, by expectation
 * propagation. Each slab is replaced in turn by the site exp(linear u - precision u^2 / 2) that has
 * the same effect on the mean and variance of its value u. The result only guides the simulators,
 * so its error costs them time but adds no bias.
 */
final class NormalApproximation {
  /** The share of the sites' precision that narrows the proposals, as in {@link Minimax}. */
  private static final double NARROWING = 0.45;

  private static final int MOST_PASSES = 60;

  /** In standard deviations of the approximation. */
  private static final double TOLERANCE = 0.01;

  /** A site that shrank a variance further could not be taken out again within rounding. */
  private static final double LEAST_VARIANCE = 1e-6;

  final double[] mean;

  /** Directions along which the approximation has independent standard normal components. */
  final double[][] directions;

  private final FoldedRegion region;
  private final Work work;
  private final int size;
  private final double[] precision;
  private final double[] linear;

  NormalApproximation(FoldedRegion region, Work work) {
    this.region = region;
    this.work = work;
    size = region.size;
    mean = new double[size];
    directions = new double[size][size];
    for (int t = 0; t < size; t++) {
      directions[t][t] = 1;
    }
    precision = new double[region.slabs.size()];
    linear = new double[precision.length];
    double largest = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MOST_PASSES && largest > TOLERANCE; pass++) {
      largest = 0;
      for (int i = 0; i < precision.length; i++) {
        work.check();
        largest = Math.max(largest, matchSite(i));
      }
    }
  }

  /** Refits one site, and returns how far that moved the approximation. */
  private double matchSite(int i) {
    Slab slab = region.slabs.get(i);
    double[] normal = slab.normal();
    double[] along = new double[size];
    Arrays.setAll(along, k -> Lanes.dot(directions[k], normal, normal.length));
    double variance = Lanes.dot(along, along, size);
    double value = Lanes.dot(mean, normal, normal.length);

    double restPrecision = 1 / variance - precision[i];
    double restSd = 1 / Math.sqrt(restPrecision);
    double restMean = (value / variance - linear[i]) / restPrecision;
    Truncated truncated =
        Truncated.between((slab.lower() - restMean) / restSd, (slab.upper() - restMean) / restSd);
    double newValue = restMean + restSd * truncated.mean();
    double newVariance =
        Math.min(1, Math.max(truncated.variance(), LEAST_VARIANCE)) / restPrecision;
    if (!Double.isFinite(newValue) || !Double.isFinite(1 / newVariance)) {
      return 0;
    }
    precision[i] = 1 / newVariance - restPrecision;
    linear[i] = newValue / newVariance - restMean * restPrecision;

    double[] regression = new double[size];
    for (int k = 0; k < size; k++) {
      Lanes.addScaled(regression, along[k] / variance, directions[k], size);
    }
    Lanes.addScaled(mean, newValue - value, regression, size);
    double stretch = Math.sqrt(newVariance / variance) - 1;
    for (int k = 0; k < size; k++) {
      Lanes.addScaled(directions[k], stretch * along[k], regression, size);
    }
    return Math.abs(newValue - value) / Math.sqrt(variance) + Math.abs(stretch);
  }

  /**
   * The tilt under which each innovation heeds the sites that end after it. Those that end with it
   * need no site, as the draw is truncated by them.
   */
  Tilt tilt() {
    Tilt tilt = new Tilt(new double[size], new double[size], new double[size * (size - 1) / 2]);
    double[][] curvature = new double[size][size];
    double[] slope = new double[size];
    for (int t = size - 1; t >= 0; t--) {
      double[] last = curvature[t];
      double variance = 1 / (1 + Math.max(last[t], 0));
      tilt.spread()[t] = Math.sqrt(variance);
      tilt.shift()[t] = slope[t] * variance;
      for (int k = 0; k < t; k++) {
        tilt.feedback()[t * (t - 1) / 2 + k] = -last[k] * variance;
      }
      for (int i = 0; i < precision.length; i++) {
        if (region.slabs.get(i).normal().length == t + 1) {
          addWidenedSite(i, curvature, slope);
        }
      }
      // Integrates innovation t out.
      for (int j = 0; j < t; j++) {
        double share = last[j] / (1 + Math.max(last[t], 0));
        slope[j] -= share * slope[t];
        Lanes.addScaled(curvature[j], -share, last, j + 1);
      }
    }
    return tilt;
  }

  /** The widened site keeps its slope at the mean, which therefore stays where it is. */
  private void addWidenedSite(int i, double[][] curvature, double[] slope) {
    work.check();
    double[] normal = region.slabs.get(i).normal();
    double value = Lanes.dot(mean, normal, normal.length);
    double widened = NARROWING * precision[i];
    Lanes.addScaled(slope, linear[i] - (precision[i] - widened) * value, normal, normal.length);
    for (int j = 0; j < normal.length; j++) {
      Lanes.addScaled(curvature[j], widened * normal[j], normal, j + 1);
    }
  }
}
