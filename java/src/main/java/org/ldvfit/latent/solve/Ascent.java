package org.ldvfit.latent.solve;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.optim.Method;
import org.ldvfit.optim.Minimizer;
import org.ldvfit.optim.Minimum;
import org.ldvfit.optim.Objective;
import org.ldvfit.optim.Search;
import org.ldvfit.optim.Settings;
import org.ldvfit.work.Refusal;

/** BFGS over a sequence of ever finer likelihoods, keeping its point and curvature between them. */
public final class Ascent {
  /** Parameters are of order one, and a frozen tilt is only good nearby. */
  private static final double LONGEST_STEP = 2;

  /** The gradient is accurate to 1e-9, so this balances its noise against the truncation error. */
  private static final double DIFFERENCE_STEP = 2e-5;

  /** An information matrix serves for points within this squared distance, in standard errors. */
  private static final double SAME_INFORMATION = 1e-3;

  private static final int MOST_CONFIRMATIONS = 4;

  /** The information's simulation error averages out over this many units, so fewer draws do. */
  private static final int MANY_UNITS = 1000;

  private static final int THINNED_DRAWS = 128;

  /**
   * On a singular covariance the likelihood may be flat along the edge. Such a direction gets this
   * much information, so a coefficient that it moves has a standard error that spans its range.
   */
  private static final double LEAST_INFORMATION = 0.05;

  /** A finer tolerance would only creep along that edge. */
  private static final double EDGE_TOLERANCE = 1e-5;

  private final SimulatedLikelihood likelihood;
  private final int maxIterations;
  private double[] vector;
  private double[][] curvature;
  private Evaluation evaluation;
  private int iterations;
  private IntPredicate held = parameter -> false;

  public Ascent(SimulatedLikelihood likelihood, double[] start, int maxIterations) {
    this.likelihood = likelihood;
    this.maxIterations = maxIterations;
    vector = start;
  }

  public double[] vector() {
    return vector;
  }

  /** BFGS's estimate of the information matrix, or the matrix itself after {@link #confirm}. */
  double[][] curvature() {
    return curvature;
  }

  Evaluation evaluation() {
    return evaluation;
  }

  int iterations() {
    return iterations;
  }

  boolean exhausted() {
    return iterations >= maxIterations;
  }

  /** Keeps some parameters where they are. Call before the first climb. */
  void hold(IntPredicate parameters) {
    held = parameters;
  }

  private Evaluation withoutHeld(Evaluation full) {
    for (int j = 0; j < vector.length; j++) {
      if (held.test(j)) {
        full.gradient()[j] = 0;
        for (int k = 0; full.outerProduct() != null && k < vector.length; k++) {
          full.outerProduct()[k][j] = 0;
          full.outerProduct()[j][k] = 0;
        }
      }
    }
    return full;
  }

  /** Takes at most this many steps, and returns the gain in log-likelihood. */
  public double climb(SimulatorSettings settings, double tolerance, int steps) {
    Objective objective =
        (point, need) -> {
          boolean outer = need == Objective.Need.OUTER_PRODUCT;
          return withoutHeld(likelihood.evaluate(point, settings, outer, null));
        };
    if (curvature == null) {
      curvature = outerProduct(objective);
    }
    Settings search =
        Settings.of(Method.BFGS, Search.BACKTRACK)
            .withTolerance(tolerance)
            .withMaxStep(LONGEST_STEP)
            .withMaxIterations(Math.min(steps, maxIterations - iterations));
    Minimum minimum = Minimizer.minimize(objective, vector, curvature, search, likelihood.work);
    if (minimum.reason() == Minimum.Reason.BAD_START) {
      throw new Refusal("The likelihood cannot be computed at the starting values. Give `start`.");
    }
    vector = minimum.point();
    evaluation = minimum.evaluation();
    iterations += minimum.iterations();
    if (minimum.iterations() > 0) {
      curvature = minimum.curvature();
    }
    return minimum.trace().get(0).value() - minimum.value();
  }

  /** With a ridge, as it is singular when there are fewer units than parameters. */
  private double[][] outerProduct(Objective objective) {
    double[][] matrix = objective.evaluate(vector, Objective.Need.OUTER_PRODUCT).outerProduct();
    for (int k = 0; k < matrix.length; k++) {
      matrix[k][k] += 1e-2 * matrix[k][k] + 1e-3 * likelihood.units.totalWeight();
    }
    return matrix;
  }

  /**
   * Checks BFGS's verdict against the information matrix, and climbs on where they disagree.
   * Returns the squared distance left to the maximum, in standard errors.
   */
  double confirm(SimulatorSettings settings, double tolerance) {
    for (int round = 1; ; round++) {
      double[][] information = information(settings);
      double[] measuredAt = vector;
      if (!Vectors.isFinite(information)) {
        curvature = information;
        return Double.POSITIVE_INFINITY;
      }
      boolean singular = new Precision(likelihood, vector, information).isSingular();
      if (singular) {
        information = withoutFlats(information);
      }
      curvature = information;
      double wanted = singular ? Math.max(tolerance, EDGE_TOLERANCE) : tolerance;
      if (distanceLeft() > wanted) {
        climb(settings, wanted, Integer.MAX_VALUE);
      }
      double[] moved = Vectors.plus(vector, -1, measuredAt);
      boolean same = Math.abs(Symmetric.quadratic(information, moved)) < SAME_INFORMATION;
      curvature = information;
      if (same || round == MOST_CONFIRMATIONS) {
        return same ? distanceLeft() : Double.POSITIVE_INFINITY;
      }
    }
  }

  private static double[][] withoutFlats(double[][] information) {
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(information));
    double[] values =
        Arrays.stream(eigen.getRealEigenvalues())
            .map(value -> Math.max(Math.abs(value), LEAST_INFORMATION))
            .toArray();
    return Symmetric.transform(eigen.getV().getData(), new DiagonalMatrix(values).getData());
  }

  private double distanceLeft() {
    return Symmetric.quadratic(Symmetric.inverse(curvature), evaluation.gradient());
  }

  /** Minus the Hessian, by forward differences of the analytic gradient. */
  private double[][] information(SimulatorSettings full) {
    boolean thinned =
        full.draws() > THINNED_DRAWS && likelihood.units.effectiveUnits() > MANY_UNITS;
    SimulatorSettings settings =
        thinned ? full.withDraws(Math.max(THINNED_DRAWS, full.draws() / 4)) : full;
    double[] gradient =
        (thinned ? likelihood.evaluate(vector, settings, false, null) : evaluation).gradient();
    int size = vector.length;
    double[][] information = new double[size][size];
    for (int j = 0; j < size; j++) {
      likelihood.work.report("standard errors, " + (j + 1) + " of " + size);
      double[] moved = vector.clone();
      moved[j] += DIFFERENCE_STEP;
      Evaluation there = likelihood.evaluate(moved, settings, false, null);
      double step = there.isFinite() ? moved[j] - vector[j] : Double.NaN;
      for (int i = 0; i < size; i++) {
        double half = 0.5 * (there.gradient()[i] - gradient[i]) / step;
        information[i][j] += half;
        information[j][i] += half;
      }
    }
    return information;
  }
}
