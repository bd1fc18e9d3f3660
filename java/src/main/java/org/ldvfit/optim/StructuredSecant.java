package org.ldvfit.optim;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.optim.Minimum.Reason;
import org.ldvfit.optim.Objective.Need;
import org.ldvfit.work.Work;

/**
 * Minimises minus a log-likelihood by steps within a trust region. The Hessian is taken to be the
 * outer product of the scores, which is new at every point and so follows a bent ridge, plus a
 * correction that is learnt from the gradients. The update is the sized secant update of Dennis,
 * Gay and Welsch (1981). An instance keeps its correction from one call to the next.
 */
public final class StructuredSecant {
  private static final double FIRST_RADIUS = 0.3;

  /** A new objective gets at least this radius, however the last one ended. */
  private static final double LEAST_OPENING_RADIUS = 0.05;

  private static final double NEGLIGIBLE_RADIUS = 1e-9;

  /** Shares of the predicted decrease, below which the region shrinks and above which it grows. */
  private static final double POOR = 0.1;

  private static final double GOOD = 0.6;

  /** A full step that gains this multiple of its prediction was far too short. */
  private static final double TIMID = 1.5;

  private static final int BISECTIONS = 60;

  private final double leastCurvature;
  private double[][] correction;
  private double radius = FIRST_RADIUS;

  /** Far from the minimum the outer product overstates the curvature, by about this factor. */
  private double stretch = 1;

  /** A flatter direction counts as having {@code leastCurvature} in the test of convergence. */
  public StructuredSecant(int size, double leastCurvature) {
    this.leastCurvature = leastCurvature;
    correction = new double[size][size];
  }

  /** The model on its own axes. A curvature that is negative is taken by its size. */
  private record Model(double[][] axes, double[] curvatures, double[] slopes) {
    static Model of(double[][] hessian, double[] gradient) {
      EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(hessian));
      double[] curvatures = eigen.getRealEigenvalues();
      for (int k = 0; k < curvatures.length; k++) {
        curvatures[k] = Math.abs(curvatures[k]);
      }
      return new Model(eigen.getV().getData(), curvatures, eigen.getVT().operate(gradient));
    }

    double[] inverseCurvatures(double least) {
      double[] inverse = new double[curvatures.length];
      for (int k = 0; k < inverse.length; k++) {
        inverse[k] = 1 / Math.max(curvatures[k], least);
      }
      return inverse;
    }

    double scaledGradient(double least) {
      double sum = 0;
      for (int k = 0; k < slopes.length; k++) {
        sum += slopes[k] * slopes[k] / Math.max(curvatures[k], least);
      }
      return sum;
    }

    /** Newton's step, with just enough added to every curvature to keep it within the radius. */
    double[] step(double radius) {
      double low = NEGLIGIBLE_RADIUS;
      double high = low + Vectors.norm(slopes) / radius;
      double[] step = new double[slopes.length];
      for (int round = 0; round < BISECTIONS; round++) {
        double added = 0.5 * (low + high);
        for (int k = 0; k < step.length; k++) {
          step[k] = -slopes[k] / (curvatures[k] + added);
        }
        if (Vectors.norm(step) > radius) {
          low = added;
        } else {
          high = added;
        }
      }
      return Vectors.times(axes, step);
    }
  }

  /** Of the settings it takes the tolerance and the two limits. */
  public Minimum minimize(Objective objective, double[] start, Settings settings, Work work) {
    List<Minimum.Row> trace = new ArrayList<>();
    double[] point = start;
    Evaluation here = objective.evaluate(point, Need.OUTER_PRODUCT);
    if (!here.isFinite()) {
      return new Minimum(start, here, null, Reason.BAD_START, 0, 1, trace);
    }
    radius = Math.max(radius, LEAST_OPENING_RADIUS);
    stretch = 1;
    for (int iteration = 0, evaluations = 1; ; evaluations++) {
      double[][] hessian = Symmetric.plus(here.outerProduct(), 1, correction);
      hessian = Symmetric.plus(hessian, 1 / stretch - 1, hessian);
      Model model = Model.of(hessian, here.gradient());
      double scaled = model.scaledGradient(leastCurvature);
      if (trace.size() == iteration) {
        double length = Vectors.norm(here.gradient());
        trace.add(new Minimum.Row(here.value(), length, scaled, radius, evaluations));
      }
      Reason reason = verdict(scaled, iteration, settings);
      if (reason != null) {
        double[][] inverse = new DiagonalMatrix(model.inverseCurvatures(leastCurvature)).getData();
        inverse = Symmetric.transform(model.axes, inverse);
        return new Minimum(point, here, inverse, reason, iteration, evaluations, trace);
      }
      work.report("iteration " + (iteration + 1));
      double[] step = model.step(radius);
      double[] next = Vectors.plus(point, 1, step);
      Evaluation there = objective.evaluate(next, Need.OUTER_PRODUCT);
      double change = there.isFinite() ? there.value() - here.value() : Double.POSITIVE_INFINITY;
      resize(step, Vectors.dot(here.gradient(), step), hessian, change, settings.maxStep());
      if (there.isFinite()) {
        learn(step, here, there);
      }
      if (change < 0) {
        point = next;
        here = there;
        iteration++;
      }
    }
  }

  private Reason verdict(double scaledGradient, int iteration, Settings settings) {
    if (scaledGradient <= settings.tolerance()) {
      return Reason.CONVERGED;
    }
    if (iteration >= settings.maxIterations()) {
      return Reason.ITERATION_CAP;
    }
    return radius > NEGLIGIBLE_RADIUS ? null : Reason.STALLED;
  }

  private void resize(
      double[] step, double slope, double[][] hessian, double change, double longest) {
    double share = change / (slope + 0.5 * Symmetric.quadratic(hessian, step));
    boolean timid = share > TIMID && Vectors.norm(step) < 0.99 * radius;
    if (change < -1 && share > GOOD) {
      stretch *= timid ? 4 : 1;
    } else {
      stretch = 1;
    }
    if (!(change < 0 && share >= POOR)) {
      // The minimum of the parabola through what is known, kept between a fifth and a half.
      double fraction = -0.5 * slope / (change - slope);
      radius = Vectors.norm(step) * (fraction > 0.2 ? Math.min(fraction, 0.5) : 0.2);
    } else if (share > GOOD) {
      radius = Math.min(longest, Math.max(radius, 2 * Vectors.norm(step)));
    }
  }

  /**
   * Makes the correction explain the part of the gradient's change that the outer product does not.
   * It is first shrunk to the size of that part, as what was learnt far away no longer holds.
   */
  private void learn(double[] step, Evaluation here, Evaluation there) {
    double[] change = Vectors.plus(there.gradient(), -1, here.gradient());
    double[][] both = Symmetric.plus(here.outerProduct(), 1, there.outerProduct());
    double[] unexplained = Vectors.plus(change, -0.5, Vectors.times(both, step));
    double size = Math.abs(Vectors.dot(step, unexplained) / Symmetric.quadratic(correction, step));
    if (size < 1) {
      correction = Symmetric.plus(correction, size - 1, correction);
    }
    double curvature = Vectors.dot(change, step);
    if (!(curvature > 0)) {
      return;
    }
    double[] miss = Vectors.plus(unexplained, -1, Vectors.times(correction, step));
    double[] along = Vectors.times(1 / curvature, change);
    double own = Vectors.dot(miss, step);
    double[][] updated = new double[step.length][step.length];
    for (int i = 0; i < step.length; i++) {
      for (int j = 0; j <= i; j++) {
        updated[i][j] =
            correction[i][j] + miss[i] * along[j] + along[i] * miss[j] - own * along[i] * along[j];
        updated[j][i] = updated[i][j];
      }
    }
    correction = Vectors.isFinite(updated) ? updated : correction;
  }
}
