package org.ldvfit.optim;

/**
 * Newton's method on the step. It keeps an interval that holds a minimum, and bisects that when the
 * Newton step would leave it or is not closing in.
 */
final class NewtonSearch implements LineSearch {
  /** The search ends when the slope has fallen to this share of its first value. */
  private static final double FLAT = 1e-3;

  private static final int MOST_STEPS = 100;

  @Override
  public double step(Line line, double trial) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double best = 0;
    double lowest = line.startValue();
    double step = trial;
    double lastMove = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MOST_STEPS && !line.isNegligible(step); i++) {
      Line.Local here = line.local(step);
      boolean improved = here.value() < lowest;
      if (improved) {
        best = step;
        lowest = here.value();
        if (Math.abs(here.slope()) <= -FLAT * line.startSlope()) {
          break;
        }
      }
      if (improved ? here.slope() < 0 : step < best) {
        low = step;
      } else {
        high = step;
      }
      double next = step - here.slope() / here.curvature();
      boolean closing = Double.isInfinite(high) || Math.abs(next - step) < 0.5 * lastMove;
      if (!(here.curvature() > 0 && next > low && next < high && closing)) {
        next = Double.isInfinite(high) ? 3 * step : low + (best > 0 ? 0.5 : 0.1) * (high - low);
      }
      next = Math.min(next, line.longest());
      lastMove = Math.abs(next - step);
      if (lastMove < FLAT * FLAT * best) {
        break;
      }
      step = next;
    }
    return best;
  }
}
