package org.ldvfit.duration;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimand;

/**
 * The distribution of a value over a group of people, which is a mixture of each one's own.
 *
 * @param shares each person's weight, adding up to one
 */
public record GroupWelfare(DurationPrediction people, double[] shares) {
  private static final double ROOT_TOLERANCE = 1e-14;

  /** Stands in for the quantile of someone whose spell may never end. */
  private static final double ENDLESS = 1e100;

  /** The group's mean or truncated mean, or at a probability its quantile. */
  public Estimand of(Quantity quantity, double at) {
    Estimand each = people.of(quantity, at);
    if (shares.length == 1) {
      return each;
    }
    return Estimand.within(
        each.link(),
        coefficients -> {
          double[] own = each.quantities(coefficients);
          return new double[] {
            quantity == Quantity.QUANTILE
                ? quantile(own, at, coefficients)
                : Vectors.dot(shares, own)
          };
        });
  }

  /** The mixture's quantile lies between the least and the greatest of the people's own. */
  private double quantile(double[] own, double probability, double[] coefficients) {
    DoubleUnaryOperator excess =
        value ->
            Vectors.dot(shares, people.of(Quantity.SURVIVAL, value).quantities(coefficients))
                - (1 - probability);
    double least = Arrays.stream(own).min().orElseThrow();
    double most = Math.min(Arrays.stream(own).max().orElseThrow(), ENDLESS);
    if (!Double.isFinite(least) || excess.applyAsDouble(least) <= 0) {
      return least;
    }
    if (excess.applyAsDouble(most) >= 0) {
      return most == ENDLESS ? Double.POSITIVE_INFINITY : most;
    }
    // On this scale the search is as quick across orders of magnitude as within one.
    double unit =
        Arrays.stream(own)
            .map(Math::abs)
            .filter(size -> size > 0 && size < Double.MAX_VALUE)
            .min()
            .orElse(1);
    double root =
        new BrentSolver(ROOT_TOLERANCE, ROOT_TOLERANCE, 0)
            .solve(
                1000,
                x -> excess.applyAsDouble(unit * Math.sinh(x)),
                FastMath.asinh(least / unit) - 1e-9,
                Math.min(FastMath.asinh(Math.min(most / unit, 1e150)) + 1e-9, 346));
    return unit * Math.sinh(root);
  }
}
