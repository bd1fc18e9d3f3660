package org.ldvfit.latent.outcome;

import org.ldvfit.latent.errors.Placement;
import org.ldvfit.model.Inputs;

/** The Tobit outcome: the latent variable, held between two limits. Class 1 is "not censored". */
final class Censored extends ScalarOutcome {
  private static final int INSIDE = 0;
  private static final int INSIDE_SUM = 1;
  private static final int AT_LIMITS = 2;

  /** One for all observations, or one for each. */
  private final double[] left;

  private final double[] right;

  Censored(Inputs input) {
    super(input.doubles("value"));
    left = input.doubles("left");
    right = input.doubles("right");
  }

  private double left(int row) {
    return left[row % left.length];
  }

  private double right(int row) {
    return right[row % right.length];
  }

  @Override
  public boolean hasOwnScale() {
    return true;
  }

  @Override
  Interval bounds(int row) {
    double value = observe(row, values[row], null);
    if (value == left(row)) {
      return Interval.below(value);
    }
    return value == right(row) ? Interval.above(value) : new Interval(value, value);
  }

  @Override
  double[] moments(int row, LatentValue latent, double[] thresholds) {
    double lower = left(row);
    double upper = right(row);
    double atLimits =
        (Double.isInfinite(lower) ? 0 : lower * latent.below(lower))
            + (Double.isInfinite(upper) ? 0 : upper * latent.above(upper));
    return new double[] {latent.between(lower, upper), latent.partialMean(lower, upper), atLimits};
  }

  @Override
  double[] fromMoments(Target target, double[] moments) {
    return new double[] {
      switch (target) {
        case PROBABILITY -> moments[INSIDE];
        case CLASS -> moments[INSIDE] > 0.5 ? 1 : 0;
        case UNCENSORED -> moments[INSIDE_SUM] / moments[INSIDE];
        default -> moments[INSIDE_SUM] + moments[AT_LIMITS];
      }
    };
  }

  @Override
  double observe(int row, double draw, double[] thresholds) {
    return Math.min(Math.max(draw, left(row)), right(row));
  }

  @Override
  public double observedClass(int row, Placement placement) {
    return Double.isNaN(values[row])
        ? Double.NaN
        : bounds(row).lower() == bounds(row).upper() ? 1 : 0;
  }
}
