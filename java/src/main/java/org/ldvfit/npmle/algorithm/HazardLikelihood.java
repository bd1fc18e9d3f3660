package org.ldvfit.npmle.algorithm;

import org.apache.commons.numbers.core.Sum;
import org.ldvfit.linalg.Indices;
import org.ldvfit.npmle.data.ClassRanges;
import org.ldvfit.npmle.data.Sums;

/**
 * The log-likelihood under delayed entry, in which x is each class's increment of the cumulative
 * hazard. It is concave in these, though not in the masses. A row contributes log(1 - exp(-eta)),
 * and the cost of a class is the weight of the rows that had entered and are known to have passed
 * it. No row covers the last class, whose x is infinite: it takes the mass that is left.
 */
final class HazardLikelihood extends ClassLikelihood {
  /** Classes that end at an entry can share all their rows, and a large eta has no curvature. */
  private static final double RIDGE = 1e-9;

  /** Below this, four terms of the series for exp(-d) - 1 + d are good to 13 digits. */
  private static final double SERIES_LIMIT = 1e-3;

  private final double[] passed;
  private final int last;

  HazardLikelihood(ClassRanges ranges, double[] passed, double total) {
    super(ranges, total);
    this.passed = passed;
    last = ranges.classes - 1;
  }

  @Override
  void evaluate() {
    x[last] = Double.POSITIVE_INFINITY;
    ranges.sum(x, eta);
    for (int i = 0; i < eta.length; i++) {
      rowSlope[i] = ranges.weight[i] / Math.expm1(eta[i]);
    }
    ranges.spread(rowSlope, alpha);
    alpha[last] = 0;
  }

  @Override
  double cost(int j) {
    return passed[j];
  }

  @Override
  double logLikelihood() {
    Sum sum = Sum.create();
    for (int i = 0; i < eta.length; i++) {
      sum.add(-ranges.weight[i] * Math.log1p(rowSlope[i] / ranges.weight[i]));
    }
    for (int j = 0; j < last; j++) {
      sum.add(-passed[j] * x[j]);
    }
    return sum.getAsDouble();
  }

  /**
   * The duality gap. A row's term w log(1 - exp(-eta)) is concave, so it lies below its tangent of
   * slope w s, which is w s eta - w (log(1 + s) + s log(1 + 1 / s)). Summed over the rows, the
   * parts in eta make the sum of alpha times x. If no alpha is above its cost, the costs outweigh
   * that sum at every x, and the tangents' intercepts alone bound the log-likelihood. The present
   * slopes are shrunk by one factor until that holds.
   */
  @Override
  double gap() {
    double shrink = 1 / largestRatio();
    Sum bound = Sum.create();
    for (int i = 0; i < eta.length; i++) {
      double slope = shrink * rowSlope[i] / ranges.weight[i];
      if (slope > Double.MIN_NORMAL) {
        bound.add(-ranges.weight[i] * (Math.log1p(slope) + slope * Math.log1p(1 / slope)));
      }
    }
    return Math.max(0, bound.getAsDouble() - logLikelihood());
  }

  /** To first order the gap is at most N times this. */
  @Override
  double violation() {
    double slack = 0;
    for (int j = 0; j < last; j++) {
      slack += x[j] * Math.abs(passed[j] - alpha[j]);
    }
    return largestRatio() - 1 + slack / total;
  }

  private double largestRatio() {
    double largest = 1;
    for (int j = 0; j < last; j++) {
      largest = Math.max(largest, alpha[j] / passed[j]);
    }
    return largest;
  }

  @Override
  double[] rowCurvature() {
    double[] curvature = new double[eta.length];
    for (int i = 0; i < eta.length; i++) {
      curvature[i] = rowSlope[i] * (1 + rowSlope[i] / ranges.weight[i]);
    }
    return curvature;
  }

  @Override
  double[] ridge(double[] rowCurvature) {
    double[] ridge = ranges.spread(rowCurvature);
    for (int j = 0; j < last; j++) {
      ridge[j] = RIDGE * (ridge[j] + passed[j]);
    }
    ridge[last] = 0;
    return ridge;
  }

  /**
   * When eta rises by d, a row's probability is multiplied by 1 + y, where y = s (1 - exp(-d)) and
   * s is the row's slope over its weight. With bend = exp(-d) - 1 + d, y is s (d - bend), so log(1
   * + y) less its linear part s d is (log(1 + y) - y) - s bend.
   */
  @Override
  double remainder(double[] etaChange, double step) {
    double sum = 0;
    for (int i = 0; i < eta.length; i++) {
      double d = step * etaChange[i];
      double bend =
          Math.abs(d) < SERIES_LIMIT
              ? d * d * (0.5 - d * (1.0 / 6 - d * (1.0 / 24 - d / 120)))
              : Math.exp(-d) - 1 + d;
      double weight = ranges.weight[i];
      sum += weight * logRemainder(rowSlope[i] / weight * (d - bend)) - rowSlope[i] * bend;
    }
    return sum;
  }

  /** The missing data are Poisson counts in each class, of which a row has at least one. */
  @Override
  void expectationStep() {
    double[] covering = ranges.spread(ranges.weight);
    for (int j = 0; j < last; j++) {
      x[j] *= (alpha[j] + covering[j]) / (passed[j] + covering[j]);
    }
    evaluate();
  }

  /** The product-limit estimate, with each row's weight shared evenly among its classes. */
  @Override
  void guess() {
    double[] share = new double[eta.length];
    double[] shareTimesLast = new double[eta.length];
    for (int i = 0; i < share.length; i++) {
      share[i] = ranges.weight[i] / (ranges.to[i] - ranges.from[i]);
      shareTimesLast[i] = share[i] * (ranges.to[i] - 1);
    }
    double[] events = ranges.spread(share);
    double[] reach = ranges.spread(shareTimesLast);
    for (int j = 0; j < last; j++) {
      double sharedAbove = Math.max(0, reach[j] - j * events[j]);
      x[j] = Math.log1p(events[j] / (passed[j] + sharedAbove));
    }
    evaluate();
  }

  @Override
  ClassLikelihood restrict(boolean[] chosen) {
    return new HazardLikelihood(
        ranges.restrict(chosen), Indices.gather(passed, Indices.which(chosen)), total);
  }

  /** The masses that follow from each class's increment of the cumulative hazard. */
  static double[] massesOf(double[] hazard) {
    double[] mass = new double[hazard.length];
    double survival = 1;
    for (int j = 0; j < mass.length; j++) {
      mass[j] = survival * -Math.expm1(-hazard[j]);
      survival *= Math.exp(-hazard[j]);
    }
    return mass;
  }

  /** Moves to the hazards of these masses, which may be in any units. */
  void moveToMasses(double[] mass) {
    double[] tails = Sums.tails(mass);
    for (int j = 0; j < mass.length; j++) {
      x[j] = Math.log1p(mass[j] / tails[j + 1]);
    }
    evaluate();
  }
}
