package org.ldvfit.npmle;

import org.apache.commons.numbers.core.Sum;

/**
 * The log-likelihood under delayed entry, in which x is each class's increment of the cumulative
 * hazard. It is concave in these, though not in the masses. A row contributes log(1 - exp(-eta)),
 * and the cost of a class is the weight of the rows that had entered and are known to have passed
 * it. No row covers the last class, whose x is infinite: it takes the mass that is left.
 */
final class HazardLikelihood extends Likelihood {
  /** Classes that end at an entry can share all their rows, and a large eta has no curvature. */
  private static final double RIDGE = 1e-9;

  /** Below this, four terms of the series for exp(-d) - 1 + d are good to 13 digits. */
  private static final double SERIES_LIMIT = 1e-3;

  private final double[] passed;
  private final int last;

  HazardLikelihood(Ranges ranges, double[] passed, double total) {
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

  /** The duality gap, at the rows' slopes shrunk until no alpha is above its cost. */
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
  Likelihood restrict(boolean[] chosen) {
    return new HazardLikelihood(
        ranges.restrict(chosen), Order.gather(passed, Order.which(chosen)), total);
  }
}
