package org.ldvfit.inference;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.LikelihoodModel;
import org.ldvfit.model.Report;
import org.ldvfit.optim.Differences;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.optim.Method;
import org.ldvfit.optim.Minimizer;
import org.ldvfit.optim.Minimum;
import org.ldvfit.optim.Objective;
import org.ldvfit.optim.Search;
import org.ldvfit.optim.Settings;
import org.ldvfit.work.Work;

/**
 * The maximum of a likelihood with one coefficient held at a value.
 *
 * <p>A coefficient is a function g of the working parameters, so holding it is a curved constraint.
 * Each point is moved onto it along one direction d, in which the estimate would move if g were
 * pushed. If the objective's gradient there is f', a step along the constraint changes it by f' - m
 * g', where m = d f' / d g' is also the objective's slope in the value that is held.
 *
 * @param height minus the log-likelihood
 * @param slope the derivative of that in the value
 * @param curvature the Hessian at the unconstrained maximum, from which each search starts
 * @param reached whether the search came to the maximum
 */
record HeldMaximum(
    double value,
    double[] point,
    double height,
    double slope,
    double[][] curvature,
    boolean reached) {
  /** The squared distance from the maximum, in standard errors, at which a search stops. */
  private static final double TOLERANCE = 1e-4;

  private static final double NEAR_ENOUGH = 0.04;

  private static final int MOST_POLISHES = 5;
  private static final int POLISH_STEPS = 100;
  private static final int MOST_PROJECTION_STEPS = 60;

  /** Working parameters are of order one, so a longer step could leap across a bend. */
  private static final double LONGEST_STEP = 0.5;

  /** Searches from this maximum at another value. Empty if the model cannot take that value. */
  Optional<HeldMaximum> moveTo(
      double target,
      int coefficient,
      LikelihoodModel model,
      Objective objective,
      int steps,
      Work work) {
    double[] direction = Symmetric.solve(curvature, model.report(point).gradient(coefficient));
    double[] unit = Vectors.times(1 / Vectors.norm(direction), direction);
    double[] start = project(point, unit, target, coefficient, model);
    if (start == null) {
      return Optional.empty();
    }
    // The multiplier at each height that was met, of which only the last is wanted.
    Map<Double, Double> multipliers = new HashMap<>();
    Objective held =
        (free, need) -> {
          double[] onto = project(free, unit, target, coefficient, model);
          Evaluation there =
              onto == null ? Evaluation.OUTSIDE : objective.evaluate(onto, Objective.Need.GRADIENT);
          if (!there.isFinite()) {
            return Evaluation.OUTSIDE;
          }
          double[] normal = model.report(onto).gradient(coefficient);
          double multiplier = Vectors.dot(unit, there.gradient()) / Vectors.dot(unit, normal);
          Evaluation along =
              Evaluation.of(there.value(), Vectors.plus(there.gradient(), -multiplier, normal));
          multipliers.put(there.value(), multiplier);
          return along;
        };
    Settings settings =
        Settings.of(Method.BFGS, Search.BACKTRACK)
            .withTolerance(TOLERANCE)
            .withMaxStep(2)
            .withMaxIterations(steps);
    Minimum minimum = Minimizer.minimize(held, start, curvature, settings, work);
    if (minimum.reason() == Minimum.Reason.BAD_START) {
      return Optional.empty();
    }
    // A search that stopped short overstates the loss, which would make an interval too narrow.
    double left =
        Symmetric.quadratic(Symmetric.inverse(curvature), minimum.evaluation().gradient());
    boolean reached = minimum.reason() == Minimum.Reason.CONVERGED || left < NEAR_ENOUGH;
    double[] found = project(minimum.point(), unit, target, coefficient, model);
    return Optional.of(
        new HeldMaximum(
            target, found, minimum.value(), multipliers.get(minimum.value()), curvature, reached));
  }

  /** Searches again with the curvature at this point, for as long as that gains anything. */
  HeldMaximum polished(int coefficient, LikelihoodModel model, Objective objective, Work work) {
    HeldMaximum best = this;
    for (int round = 0; round < MOST_POLISHES; round++) {
      double[][] hessian = Differences.hessian(objective, best.point);
      if (!Vectors.isFinite(hessian)) {
        return best;
      }
      double[][] local =
          Symmetric.plus(
              Symmetric.inverse(Symmetric.inverse(hessian)),
              1e-8,
              Symmetric.diagonal(point.length, 1));
      Optional<HeldMaximum> found =
          new HeldMaximum(value, best.point, best.height, slope, local, reached)
              .moveTo(value, coefficient, model, objective, POLISH_STEPS, work);
      if (found.isEmpty() || found.get().height > best.height - 1e-3) {
        return best;
      }
      best = found.get();
    }
    return new HeldMaximum(value, best.point, best.height, best.slope, best.curvature, false);
  }

  /** Moves a point along a direction until the coefficient has the value; null if it never does. */
  private static double[] project(
      double[] from, double[] direction, double value, int coefficient, LikelihoodModel model) {
    double[] point = from;
    double longest = LONGEST_STEP;
    double last = 0;
    for (int step = 0; step < MOST_PROJECTION_STEPS; step++) {
      Report report = model.report(point);
      double miss = value - report.coefficients()[coefficient];
      double length = miss / Vectors.dot(report.gradient(coefficient), direction);
      if (miss == 0 || Math.abs(length) < 1e-10 || Math.abs(miss) < 1e-14 * Math.abs(value)) {
        return point;
      }
      if (Double.isNaN(length)) {
        return null;
      }
      longest *= length * last < 0 ? 0.5 : step > 3 ? 1.5 : 1;
      last = length;
      point = Vectors.plus(point, Math.max(-longest, Math.min(longest, length)), direction);
    }
    return null;
  }
}
