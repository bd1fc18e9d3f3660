package org.ldvfit.optim;

/** Moves to the minimum of the parabola through three steps that bracket the minimum. */
final class QuadraticFit implements LineSearch {
  private static final double PRECISION = 1e-3;
  private static final int MOST_FITS = 40;

  @Override
  public double step(Line line, double trial) {
    Bracket bracket = Bracket.around(line, trial, 0.5);
    if (bracket == null) {
      return 0;
    }
    double earlierWidth = Double.POSITIVE_INFINITY;
    double lastWidth = Double.POSITIVE_INFINITY;
    for (int fit = 0; fit < MOST_FITS; fit++) {
      double best = bracket.middle().step();
      double next = vertex(bracket);
      if (Math.abs(next - best) < PRECISION * best || bracket.width() < PRECISION * best) {
        break;
      }
      // An end that is infinite, or so high that it never moves, makes the parabola useless.
      boolean inside = next > bracket.low().step() && next < bracket.high().step();
      if (!inside || bracket.width() > 0.5 * earlierWidth) {
        next = bracket.goldenStep();
      }
      earlierWidth = lastWidth;
      lastWidth = bracket.width();
      bracket = bracket.with(Bracket.Probe.at(line, next));
    }
    return bracket.middle().step();
  }

  /** Written in differences from the middle, which keeps the digits of nearly equal values. */
  private static double vertex(Bracket bracket) {
    double below = bracket.middle().step() - bracket.low().step();
    double above = bracket.high().step() - bracket.middle().step();
    double left = above * (bracket.low().value() - bracket.middle().value());
    double right = below * (bracket.high().value() - bracket.middle().value());
    return bracket.middle().step() + 0.5 * (above * left - below * right) / (left + right);
  }
}
