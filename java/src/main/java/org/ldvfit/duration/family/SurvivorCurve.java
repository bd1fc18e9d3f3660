package org.ldvfit.duration.family;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Quantiles and areas of a survivor function that has no closed form for them. */
record SurvivorCurve(DoubleUnaryOperator logSurvival) {
  /** The log of a time beyond which numbers overflow. */
  private static final double FARTHEST = 700;

  /** The two rules must agree this well, and the finer is then good to about twelve digits. */
  private static final double AGREEMENT = 1e-9;

  private static final int DEEPEST = 14;
  private static final double OUTER_NODE = Math.sqrt(2.0 / 3);
  private static final double INNER_NODE = Math.sqrt(0.2);

  double quantile(double probability, boolean positive) {
    DoubleUnaryOperator time = positive ? Math::exp : Math::sinh;
    double target = Math.log(-Math.log1p(-probability));
    UnivariateFunction excess =
        y -> {
          double hazard = -logSurvival.applyAsDouble(time.applyAsDouble(y));
          return Math.min(Math.log(Math.max(hazard, Double.MIN_NORMAL)), FARTHEST) - target;
        };
    double side = excess.value(0) < 0 ? 1 : -1;
    double near = 0;
    for (double far = 1; near < FARTHEST; far = Math.min(2 * far, FARTHEST)) {
      if (side * excess.value(side * far) >= 0) {
        double low = Math.min(side * near, side * far);
        return time.applyAsDouble(
            new BrentSolver(1e-15, 1e-300, 1e-15).solve(10_000, excess, low, low + far - near));
      }
      near = far;
    }
    return time.applyAsDouble(side * Double.POSITIVE_INFINITY);
  }

  /** The area from zero to the limit: the integral of t S(t) over y = log t. */
  double area(double limit) {
    double top = Math.log(limit);
    double half = logSurvival.applyAsDouble(Double.MIN_NORMAL) - Math.log(2);
    if (!(half > -FARTHEST) || limit == 0) {
      return Double.isNaN(half) ? half : 0;
    }
    double middle = Math.min(top, Math.log(quantile(-Math.expm1(half), true)));
    if (middle == Double.POSITIVE_INFINITY) {
      return middle;
    }
    double size = Math.exp(middle + half);
    double sum = panel(middle - 32, middle - 6, size) + panel(middle - 6, middle, size);
    double from = middle;
    double decay = Double.POSITIVE_INFINITY;
    for (double width = 1; from < Math.min(top, FARTHEST); width *= 2) {
      double to = Math.min(from + width, Math.min(top, FARTHEST));
      if (!Double.isFinite(logHeight(to)) && logHeight(from) > middle - 30 && width > 4) {
        // The hazard overflowed in a tail that still counts, whose rate of decay is known by now.
        break;
      }
      sum += panel(from, to, sum);
      decay = (logHeight(from) - logHeight(to)) / (to - from);
      from = to;
      if (!Double.isFinite(decay)) {
        return sum;
      }
    }
    if (from == top) {
      return sum;
    }
    // What is left falls as a power of the time, or else has no finite area.
    return decay > 0
        ? sum - Math.exp(logHeight(from)) * Math.expm1(-decay * (top - from)) / decay
        : Double.POSITIVE_INFINITY;
  }

  private double logHeight(double y) {
    return y + logSurvival.applyAsDouble(Math.exp(y));
  }

  private double height(double y) {
    double log = logHeight(y);
    return log > -FARTHEST ? Math.exp(log) : 0;
  }

  private double panel(double from, double to, double size) {
    return lobatto(from, to, height(from), height(to), size, 0);
  }

  /** Adaptive quadrature by two rules that include the ends, so that no steep fall is missed. */
  private double lobatto(
      double from, double to, double first, double last, double size, int depth) {
    double half = (to - from) / 2;
    double[] y = {-1, -OUTER_NODE, -INNER_NODE, 0, INNER_NODE, OUTER_NODE, 1};
    double[] f = new double[y.length];
    for (int k = 0; k < y.length; k++) {
      y[k] = from + half * (1 + y[k]);
      f[k] = k == 0 ? first : k == 6 ? last : height(y[k]);
    }
    double coarse = half * (first + last + 5 * (f[2] + f[4])) / 6;
    double fine =
        half
            * (77 * (first + last) + 432 * (f[1] + f[5]) + 625 * (f[2] + f[4]) + 672 * f[3])
            / 1470;
    if (!(Math.abs(fine - coarse) > AGREEMENT * Math.max(size, fine)) || depth == DEEPEST) {
      return fine;
    }
    double sum = 0;
    for (int k = 0; k < 6; k++) {
      sum += lobatto(y[k], y[k + 1], f[k], f[k + 1], Math.max(size, sum), depth + 1);
    }
    return sum;
  }
}
