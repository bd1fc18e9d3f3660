package org.ldvfit.optim;

/** Shortens the step until it gives a fair share of the decrease that the slope promises. */
final class Backtracking implements LineSearch {
  /** Armijo's constant. */
  private static final double SHARE = 1e-4;

  @Override
  public double step(Line line, double trial) {
    double slope = line.startSlope();
    double step = trial;
    double rise = line.likelyValue(step) - line.startValue();
    while (!(rise <= SHARE * step * slope)) {
      // The minimum of the parabola through what is known, kept between a tenth and a half.
      double fraction = -0.5 * step * slope / (rise - step * slope);
      step *= fraction > 0.1 ? Math.min(fraction, 0.5) : 0.1;
      if (line.isNegligible(step)) {
        return 0;
      }
      rise = line.value(step) - line.startValue();
    }
    return step;
  }
}
