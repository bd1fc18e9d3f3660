package org.ldvfit.optim;

import org.ldvfit.linalg.Vectors;
import org.ldvfit.optim.Objective.Need;

/** The objective along a direction, as a function of the step. It is infinite off its domain. */
final class Line {
  private final Objective objective;
  private final Iterate origin;
  private final double[] direction;
  private final Need need;
  private final double longest;
  private double lastStep = Double.NaN;
  private Need lastNeed;
  private Evaluation last;

  /** The need is that of the next iterate; steps beyond the longest count as outside. */
  Line(Objective objective, Iterate origin, double[] direction, Need need, double longest) {
    this.objective = objective;
    this.origin = origin;
    this.direction = direction;
    this.need = need;
    this.longest = longest;
  }

  double startValue() {
    return origin.value();
  }

  double startSlope() {
    return Vectors.dot(origin.gradient(), direction);
  }

  double longest() {
    return longest;
  }

  /** Whether a step is too short to change the point. */
  boolean isNegligible(double step) {
    return !(step * Vectors.norm(direction) > Math.ulp(1 + Vectors.norm(origin.point())));
  }

  double value(double step) {
    return evaluate(step, Need.VALUE).value();
  }

  /** The value at a step that is likely to be taken, so that taking it costs nothing more. */
  double likelyValue(double step) {
    return evaluate(step, need).value();
  }

  /** The first derivative; NaN outside the domain. */
  double slope(double step) {
    Evaluation there = evaluate(step, need);
    return there.isFinite() ? Vectors.dot(there.gradient(), direction) : Double.NaN;
  }

  /** The value with its first and second derivatives, which are NaN outside the domain. */
  Local local(double step) {
    Evaluation there = evaluate(step, Need.HESSIAN);
    if (!there.isFinite()) {
      return new Local(there.value(), Double.NaN, Double.NaN);
    }
    double slope = Vectors.dot(there.gradient(), direction);
    if (there.hessian() != null) {
      double curvature = Vectors.dot(direction, Vectors.times(there.hessian(), direction));
      return new Local(there.value(), slope, curvature);
    }
    double back = Differences.STEP * step;
    return new Local(there.value(), slope, (slope - slope(step - back)) / back);
  }

  /** The line near one step. */
  record Local(double value, double slope, double curvature) {}

  /** The iterate at this step; null outside the domain. */
  Iterate take(double step) {
    Evaluation there = evaluate(step, need);
    return there.isFinite() ? new Iterate(objective, point(step), there) : null;
  }

  private double[] point(double step) {
    return Vectors.plus(origin.point(), step, direction);
  }

  private Evaluation evaluate(double step, Need wanted) {
    if (step == lastStep && (wanted == lastNeed || lastHas(wanted))) {
      return last;
    }
    double[] point = point(step);
    boolean allowed = step <= longest && Vectors.isFinite(point);
    Evaluation there = allowed ? objective.evaluate(point, wanted) : Evaluation.OUTSIDE;
    last = there.isFinite() ? there : Evaluation.OUTSIDE;
    lastStep = step;
    lastNeed = wanted;
    return last;
  }

  private boolean lastHas(Need wanted) {
    return switch (wanted) {
      case VALUE -> true;
      case GRADIENT -> last.gradient() != null;
      case OUTER_PRODUCT -> last.outerProduct() != null;
      case HESSIAN -> last.hessian() != null;
    };
  }
}
