package org.ldvfit.duration.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.ldvfit.linalg.Vectors;

/**
 * Royston and Parmar's model: the log cumulative hazard, or the log odds of failure, is the index
 * plus a natural cubic spline in the log of the time. Without inner knots it is the Weibull or the
 * log-logistic model.
 *
 * <p>The spline is zero at the first knot, and its coefficients are its values at the others.
 * Unlike those of the truncated cubics that it is made of, they are free of units and far from
 * collinear.
 */
final class Spline extends Transformation {
  private final LocationScale straight;

  /** The logs of the knots, the two outer ones included. */
  private final double[] knots;

  /**
   * Turns the truncated cubics into splines that are one at a single knot, and zero at the rest.
   */
  private final double[][] toCardinal;

  Spline(LocationScale straight, double[] times) {
    super(straight.law());
    this.straight = straight;
    knots = Arrays.stream(times).map(Math::log).toArray();
    double[][] atKnots = new double[knots.length - 1][];
    Arrays.setAll(atKnots, j -> cubics(knots[j + 1], false));
    RealMatrix matrix = new Array2DRowRealMatrix(atKnots).transpose();
    toCardinal = new LUDecomposition(matrix, Double.MIN_NORMAL).getSolver().getInverse().getData();
  }

  @Override
  public List<Predictor> predictors() {
    List<Predictor> predictors = new ArrayList<>(List.of(Predictor.INDEX));
    for (int j = 1; j < knots.length; j++) {
      predictors.add(new Predictor("spline" + j, Predictor.Role.SHAPE, 0));
    }
    return predictors;
  }

  @Override
  public List<Start> starts() {
    DoubleFunction<double[]> line =
        scale ->
            IntStream.range(0, knots.length)
                .mapToDouble(j -> (j == 0 ? -1 : knots[j] - knots[0]) / scale)
                .toArray();
    return List.of(new Start(straight, knots[0], line));
  }

  @Override
  Jet error(double time, Jet[] predictors) {
    return Jet.linear(basis(Math.log(time), false), predictors);
  }

  @Override
  Jet logSlope(double time, Jet[] predictors) {
    double y = Math.log(time);
    return slope(y, predictors).log().plus(-y);
  }

  private Jet slope(double y, Jet[] predictors) {
    return Jet.linear(basis(y, true), predictors);
  }

  /** The least slope between each two knots, where it is a parabola. Beyond them it is constant. */
  @Override
  public List<Jet> constraints(Jet[] predictors) {
    List<Jet> least = new ArrayList<>();
    for (int j = 1; j < knots.length; j++) {
      Jet first = slope(knots[j - 1], predictors);
      Jet last = slope(knots[j], predictors);
      Jet middle = slope((knots[j - 1] + knots[j]) / 2, predictors);
      // As first + linear u + square u^2, for u from 0 to 1.
      Jet linear = Jet.linear(new double[] {-3, 4, -1}, first, middle, last);
      Jet square = Jet.linear(new double[] {2, -4, 2}, first, middle, last);
      boolean dips = linear.value() < 0 && -linear.value() < 2 * square.value();
      least.add(
          dips
              ? first.minus(linear.times(linear).times(square.reciprocal()).times(0.25))
              : first.value() < last.value() ? first : last);
    }
    return least;
  }

  /** What multiplies each predictor in the spline, or in its derivative. */
  private double[] basis(double y, boolean derivative) {
    double[] cubics = cubics(y, derivative);
    double[] basis = new double[knots.length];
    basis[0] = derivative ? 0 : 1;
    for (int j = 1; j < basis.length; j++) {
      basis[j] = Vectors.dot(toCardinal[j - 1], cubics);
    }
    return basis;
  }

  /** A line, and for each inner knot a cubic that is straight beyond the outer ones. */
  private double[] cubics(double y, boolean derivative) {
    int last = knots.length - 1;
    double inside = Math.min(y, knots[last]);
    double[] cubics = new double[last];
    cubics[0] = derivative ? 1 : y - knots[0];
    double fromFirst = Math.max(inside - knots[0], 0);
    for (int j = 1; j < last; j++) {
      double share = (knots[last] - knots[j]) / (knots[last] - knots[0]);
      double fromOwn = Math.max(inside - knots[j], 0);
      double own = fromOwn * fromOwn;
      double first = share * fromFirst * fromFirst;
      double slope = 3 * (own - first);
      cubics[j] = derivative ? slope : own * fromOwn - first * fromFirst + slope * (y - inside);
    }
    return cubics;
  }
}
