package org.ldvfit.latent.solve;

import java.util.function.IntPredicate;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.optim.Method;
import org.ldvfit.optim.Minimizer;
import org.ldvfit.optim.Minimum;
import org.ldvfit.optim.Objective;
import org.ldvfit.optim.Search;
import org.ldvfit.optim.Settings;
import org.ldvfit.optim.StructuredSecant;
import org.ldvfit.work.Refusal;

/**
 * A climb over a sequence of ever finer likelihoods, keeping its point and curvature between them.
 */
public final class Ascent {
  /** Parameters are of order one, and a frozen tilt is only good nearby. */
  private static final double LONGEST_STEP = 2;

  /** An information matrix serves for points within this squared distance, in standard errors. */
  private static final double SAME_INFORMATION = 1e-3;

  /** Where simulation blurs the maximum it blurs the information too, which then serves further. */
  private static final double SAME_INFORMATION_IN_SLACKS = 12;

  private static final int MOST_CONFIRMATIONS = 4;

  /** A finer tolerance would only creep along the edge of singular covariances. */
  private static final double EDGE_TOLERANCE = 1e-5;

  private final SimulatedLikelihood likelihood;
  private final int maxIterations;
  private double[] vector;
  private double[][] curvature;
  private Evaluation evaluation;
  private int iterations;

  /** Null unless a ridge is followed. */
  private StructuredSecant secant;

  private IntPredicate held = parameter -> false;

  public Ascent(SimulatedLikelihood likelihood, double[] start, int maxIterations) {
    this.likelihood = likelihood;
    this.maxIterations = maxIterations;
    vector = start;
  }

  public double[] vector() {
    return vector;
  }

  /**
   * The climb's estimate of the information matrix, or the matrix itself after {@link #confirm}.
   */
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

  /** From now on climbs by the outer product of the scores, which follows a bent ridge. */
  void followRidge() {
    secant = secant != null ? secant : new StructuredSecant(vector.length, Information.LEAST);
  }

  boolean followsRidge() {
    return secant != null;
  }

  /** Keeps some parameters where they are. Call before the first climb. */
  void hold(IntPredicate parameters) {
    held = parameters;
  }

  private Evaluation withoutHeld(Evaluation full) {
    double[] gradient = full.gradient().clone();
    double[][] outer = full.outerProduct();
    outer = outer == null ? null : Symmetric.plus(outer, 0, outer);
    for (int j = 0; j < vector.length; j++) {
      if (held.test(j)) {
        gradient[j] = 0;
        for (int k = 0; outer != null && k < vector.length; k++) {
          outer[k][j] = 0;
          outer[j][k] = k == j ? 1 : 0;
        }
      }
    }
    return new Evaluation(full.value(), gradient, outer, null);
  }

  /** Takes at most this many steps, and returns the gain in log-likelihood. */
  public double climb(SimulatorSettings settings, double tolerance, int steps) {
    return climb(settings, tolerance, steps, followsRidge());
  }

  private double climb(SimulatorSettings settings, double tolerance, int steps, boolean onRidge) {
    Objective objective =
        (point, need) -> {
          boolean outer = need == Objective.Need.OUTER_PRODUCT;
          return withoutHeld(likelihood.evaluate(point, settings, outer, null));
        };
    if (curvature == null && !onRidge) {
      curvature = outerProduct(objective);
    }
    Settings search =
        Settings.of(Method.BFGS, Search.BACKTRACK)
            .withTolerance(tolerance)
            .withMaxStep(LONGEST_STEP)
            .withMaxIterations(Math.min(steps, maxIterations - iterations));
    Minimum minimum =
        onRidge
            ? secant.minimize(objective, vector, search, likelihood.work)
            : Minimizer.minimize(objective, vector, curvature, search, likelihood.work);
    if (minimum.reason() == Minimum.Reason.BAD_START) {
      throw new Refusal("The likelihood cannot be computed at the starting values. Give `start`.");
    }
    vector = minimum.point();
    evaluation = minimum.evaluation();
    iterations += minimum.iterations();
    if (minimum.iterations() > 0 || onRidge) {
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
   * Checks the climb's verdict against the information matrix, and climbs on where they disagree.
   * Returns the squared distance left to the maximum, in standard errors.
   *
   * @param slack a squared distance that simulation makes meaningless at a singular covariance
   */
  double confirm(SimulatorSettings settings, double tolerance, double slack) {
    for (int round = 1; ; round++) {
      double[][] information = Information.at(likelihood, vector, settings, followsRidge());
      double[] measuredAt = vector;
      if (!Vectors.isFinite(information)) {
        curvature = information;
        return Double.POSITIVE_INFINITY;
      }
      boolean singular = new Precision(likelihood, vector, information).isSingular();
      if (singular) {
        information = Information.withoutFlats(information);
      }
      curvature = information;
      double wanted = Math.max(tolerance, singular ? Math.max(slack / 2, EDGE_TOLERANCE) : 0);
      if (distanceLeft() > wanted) {
        climb(settings, wanted, Integer.MAX_VALUE, false);
        curvature = information;
        // BFGS stops by its own matrix, which on a ridge may understate the distance many times.
        if (singular && slack > 0 && distanceLeft() > slack) {
          climb(settings, wanted / 100, Integer.MAX_VALUE, false);
        }
      }
      double[] moved = Vectors.plus(vector, -1, measuredAt);
      boolean same =
          Math.abs(Symmetric.quadratic(information, moved))
              < Math.max(SAME_INFORMATION, singular ? SAME_INFORMATION_IN_SLACKS * slack : 0);
      curvature = information;
      if (same || round == MOST_CONFIRMATIONS) {
        return same ? distanceLeft() : Double.POSITIVE_INFINITY;
      }
    }
  }

  private double distanceLeft() {
    return Symmetric.quadratic(Symmetric.inverse(curvature), evaluation.gradient());
  }
}
