package org.ldvfit.optim;

import java.util.ArrayList;
import java.util.List;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.optim.Minimum.Reason;
import org.ldvfit.work.Work;

/** The iteration x - step * A g, for any rule for A and any rule for the step. */
public final class Minimizer {
  /** Values that differ by less than this share of their size may differ by rounding alone. */
  private static final double ROUNDING = 1e-12;

  private final Objective objective;
  private final Settings settings;
  private final Direction direction;
  private final LineSearch search;
  private final Work work;
  private final List<Minimum.Row> trace = new ArrayList<>();
  private int evaluations;
  private Iterate current;
  private double lastStep;

  /** How far the method's own scaled gradient was last seen to understate the true one. */
  private double optimism = 1;

  private Minimizer(Objective objective, double[][] curvature, Settings settings, Work work) {
    this.objective =
        (point, need) -> {
          work.check();
          evaluations++;
          return objective.evaluate(point, need);
        };
    this.settings = settings;
    this.direction = settings.method().start(curvature);
    this.search = settings.search().create();
    this.work = work;
  }

  public static Minimum minimize(
      Objective objective, double[] start, Settings settings, Work work) {
    return minimize(objective, start, null, settings, work);
  }

  /** Minimises with DFP or BFGS from an estimate of the Hessian, which may be null. */
  public static Minimum minimize(
      Objective objective, double[] start, double[][] curvature, Settings settings, Work work) {
    return new Minimizer(objective, curvature, settings, work).run(start.clone());
  }

  private Minimum run(double[] start) {
    Evaluation first = objective.evaluate(start, direction.need());
    if (!first.isFinite()) {
      return new Minimum(start, first, null, Reason.BAD_START, 0, evaluations, trace);
    }
    current = new Iterate(objective, start, first);
    for (int iteration = 0; ; iteration++) {
      double[] gradient = current.gradient();
      double scale = direction.trialStep(current);
      double[][] metric = direction.metric(current);
      double scaled =
          scaledGradient(scale * Vectors.dot(gradient, Vectors.times(metric, gradient)));
      trace.add(
          new Minimum.Row(current.value(), Vectors.norm(gradient), scaled, lastStep, evaluations));
      Reason reason = null;
      if (scaled <= settings.tolerance()) {
        boolean saddle = settings.confirm() && Symmetric.isIndefinite(current.hessian());
        reason = saddle ? Reason.SADDLE : Reason.CONVERGED;
      } else if (iteration == settings.maxIterations()) {
        reason = Reason.ITERATION_CAP;
      } else {
        work.report("iteration " + (iteration + 1));
        if (!advance(metric) && !(direction.restart() && advance(direction.metric(current)))) {
          reason = settings.search() == Search.NONE ? Reason.LEFT_DOMAIN : Reason.STALLED;
        }
      }
      if (reason != null) {
        return result(reason, iteration, metric);
      }
    }
  }

  /** Replaces the method's own figure by that of the true Hessian, when it claims convergence. */
  private double scaledGradient(double claimed) {
    // Rounding can cost an updated matrix its definiteness, and a negative figure proves nothing.
    double own = claimed >= 0 ? claimed : Double.POSITIVE_INFINITY;
    if (!settings.confirm() || own * optimism > settings.tolerance()) {
      return own * optimism;
    }
    if (!Vectors.isFinite(current.hessian())) {
      return Double.POSITIVE_INFINITY;
    }
    double[] gradient = current.gradient();
    double actual = Vectors.dot(gradient, Vectors.times(current.inverseHessian(), gradient));
    optimism = own > 0 ? Math.max(1, Math.min(actual / own, 1e3)) : 1;
    return actual;
  }

  private boolean advance(double[][] metric) {
    double[] heading = Vectors.times(-1, Vectors.times(metric, current.gradient()));
    double trial = direction.trialStep(current);
    if (settings.normalize()) {
      double length = Vectors.norm(heading);
      heading = Vectors.times(1 / (1 + length), heading);
      // The trial step is normalised in the same way, so a trial of one stays one.
      trial *= (1 + length) / (1 + trial * length);
    }
    double longest = settings.maxStep() / Vectors.norm(heading);
    Line line = new Line(objective, current, heading, direction.need(), longest);
    if (!(line.startSlope() < 0 && Vectors.isFinite(heading))) {
      return false;
    }
    double step = chooseStep(line, Math.min(trial, longest));
    Iterate next = step > 0 ? line.take(step) : null;
    // Derivatives can overflow where the value does not.
    while (next == null && settings.search() != Search.NONE && !line.isNegligible(step)) {
      step /= 2;
      next = line.likelyValue(step) < line.startValue() ? line.take(step) : null;
    }
    if (next == null) {
      return false;
    }
    direction.update(
        Vectors.plus(next.point(), -1, current.point()),
        Vectors.plus(next.gradient(), -1, current.gradient()));
    current = next;
    lastStep = step;
    return true;
  }

  private double chooseStep(Line line, double trial) {
    if (settings.search() == Search.NONE) {
      return search.step(line, trial);
    }
    double noise = ROUNDING * (1 + Math.abs(line.startValue()));
    double step = -line.startSlope() * trial > noise ? search.step(line, trial) : 0;
    return step > 0 ? step : stepBySlopes(line, trial, noise);
  }

  /**
   * Close to a minimum the decrease is lost in rounding while the gradient still has digits, so the
   * step is judged by how much it flattens the slope.
   */
  private static double stepBySlopes(Line line, double trial, double noise) {
    double first = line.startSlope();
    double step = trial;
    double slope = line.slope(step);
    if (Math.abs(slope) > -0.5 * first && slope > first) {
      step = Math.min(trial * first / (first - slope), line.longest());
      slope = line.slope(step);
    }
    boolean flatter = Math.abs(slope) < -0.9 * first;
    return flatter && line.value(step) <= line.startValue() + noise ? step : 0;
  }

  private Minimum result(Reason reason, int iterations, double[][] inverse) {
    Evaluation last =
        new Evaluation(
            current.value(),
            current.gradient(),
            current.evaluation().outerProduct(),
            current.knownHessian());
    return new Minimum(current.point(), last, inverse, reason, iterations, evaluations, trace);
  }
}
