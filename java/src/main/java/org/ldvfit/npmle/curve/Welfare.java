package org.ldvfit.npmle.curve;

import java.util.Arrays;

/**
 * The means and the median that a valuation study reports, for a value that is held between a floor
 * and a ceiling. Either may be infinite.
 */
public record Welfare(double floor, double ceiling) {
  /** Where within its class the mass is taken to lie. Each choice gives one mean. */
  public enum Placement {
    LOWER_END,
    SPREAD_EVENLY,
    UPPER_END
  }

  /** Where the masses are not unique, the bounds cover every maximum. */
  public WelfareStatistics statistics(Curve curve) {
    int[] everyClass = new int[curve.mass().length];
    Arrays.setAll(everyClass, j -> j);
    Bounds median = curve.quantiles(new double[] {0.5}, everyClass);
    return new WelfareStatistics(
        mean(Placement.LOWER_END, curve),
        mean(Placement.SPREAD_EVENLY, curve),
        mean(Placement.UPPER_END, curve),
        clamp(median.lower()[0]),
        clamp(median.upper()[0]));
  }

  /**
   * An unbounded mean is infinite, and NaN if it is unbounded both ways. Where the masses are not
   * unique, the interpolated mean is midway between those of the extremes.
   */
  public double mean(Placement placement, Curve curve) {
    if (curve.extremes() != null) {
      return switch (placement) {
        case LOWER_END -> mean(placement, curve.earliest());
        case SPREAD_EVENLY ->
            mean(placement, curve.earliest()) / 2 + mean(placement, curve.latest()) / 2;
        case UPPER_END -> mean(placement, curve.latest());
      };
    }
    double[] mass = curve.mass();
    double sum = 0;
    for (int j = 0; j < mass.length; j++) {
      if (mass[j] > 0) {
        sum += mass[j] * value(placement, curve.lower()[j], curve.upper()[j]);
      }
    }
    return sum;
  }

  /** What the mass of the class with these ends counts as. */
  public double value(Placement placement, double lower, double upper) {
    return switch (placement) {
      case LOWER_END -> clamp(lower);
      case SPREAD_EVENLY -> interpolated(lower, upper);
      case UPPER_END -> clamp(upper);
    };
  }

  /**
   * The mean for mass spread evenly over a class, from {@code from} to {@code to}; an open class
   * ends at the floor or ceiling. Held within the limits, a value is a if it lies below a, is (a +
   * b) / 2 on average if it lies between a and b, and is b if it lies above b. The formula weights
   * those three by their lengths.
   */
  private double interpolated(double lower, double upper) {
    double a = clamp(lower);
    double b = clamp(upper);
    if (a == b || Double.isInfinite(b - a)) {
      return a / 2 + b / 2;
    }
    double from = Double.isInfinite(lower) ? a : lower;
    double to = Double.isInfinite(upper) ? b : upper;
    return a + (b - a) * (((b - a) / 2 + (to - b)) / (to - from));
  }

  private double clamp(double value) {
    return Math.max(floor, Math.min(ceiling, value));
  }
}
