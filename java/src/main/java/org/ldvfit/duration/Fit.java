package org.ldvfit.duration;

import java.util.Arrays;
import java.util.Optional;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.optim.Method;
import org.ldvfit.optim.Minimizer;
import org.ldvfit.optim.Minimum;
import org.ldvfit.optim.Objective.Need;
import org.ldvfit.optim.Search;
import org.ldvfit.optim.Settings;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * The maximum likelihood estimate of a duration regression.
 *
 * @param parameters the coefficients of the location, then the log scale if it is free
 * @param variance the inverse of the observed information; NaN if that is not positive definite
 * @param minimum the run of the optimiser, in working coordinates
 */
public record Fit(double[] parameters, double[][] variance, Minimum minimum, Diagnosis diagnosis) {
  /** On the way to infinity, stopping here leaves the Hessian of the other directions readable. */
  private static final double SEPARATED_TOLERANCE = 1e-8;

  /** For each unit of weight, the scaled gradient that rounding alone can leave. */
  private static final double GRADIENT_ROUNDING = 1e-25;

  /** The variance of the log scale from one row, beyond which it may be running off. */
  private static final double SUSPECT_VARIANCE = 1e3;

  /** A scale this far below the starting one may rest on rounding error alone. */
  private static final double SUSPECT_LOG_SCALE = -5;

  /** A scale this far below the starting one has at least moved towards zero. */
  private static final double SHRUNK_LOG_SCALE = -1;

  /** The likelihood is profiled this far down in the log scale, a unit at a time. */
  private static final int PROFILE_FALLS = 8;

  /** For each unit of weight, a rise in the log-likelihood that is not rounding. */
  private static final double LEAST_GAIN = 1e-8;

  /** Up to this many rows, the exact test for a scale of zero is too cheap to skip. */
  private static final int FEW_ROWS = 200;

  private static final int MANY_ROWS = 50_000;

  /** Fits from a start in the user's coordinates, or from least squares if it is null. */
  public static Fit of(Model model, double[] start, Settings settings, Work work) {
    Optional<Diagnosis> unbounded =
        Diagnosis.separation(model, work).or(() -> Diagnosis.endlessScale(model, work));
    Settings adapted = adapt(unbounded.isPresent() ? hopeless(settings) : settings, model);
    Likelihood likelihood = model.likelihood(model.weights(), work);
    double[] first = start == null ? defaultStart(model, likelihood, work) : model.toWorking(start);
    Minimum minimum = Minimizer.minimize(likelihood, first, adapted, work);
    if (minimum.reason() == Minimum.Reason.BAD_START) {
      throw new Refusal(
          "The likelihood is zero at the starting values. Give a `start` nearer to the data, and"
              + " check any offset and fixed `scale`.");
    }
    double[] point = minimum.point();
    double[][] known = minimum.evaluation().hessian();
    double[][] hessian = known == null ? likelihood.evaluate(point, Need.HESSIAN).hessian() : known;
    double[][] variance =
        Symmetric.isPositiveDefinite(hessian) ? Symmetric.inverse(hessian) : unknown(point.length);
    boolean stationary = minimum.converged() || minimum.reason() == Minimum.Reason.SADDLE;
    Diagnosis diagnosis =
        unbounded
            .or(
                () ->
                    mayLoseScale(model, point, variance)
                        ? Diagnosis.zeroScale(model, work)
                            .filter(found -> gainsFromZeroScale(model, minimum, variance, work))
                        : Optional.empty())
            .or(() -> stationary ? Diagnosis.flatness(model, point, hessian) : Optional.empty())
            .orElse(Diagnosis.SOUND);
    return new Fit(
        model.fromWorking(point),
        Symmetric.transform(model.jacobian(point), variance),
        minimum,
        diagnosis);
  }

  /** Least squares or, to halve the passes over a large sample, the fit to a part of it. */
  private static double[] defaultStart(Model model, Likelihood likelihood, Work work) {
    double[] leastSquares = new double[model.parameters()];
    if (model.spells().size() < MANY_ROWS) {
      return leastSquares;
    }
    Minimum pilot =
        Minimizer.minimize(
            likelihood.thinned(), leastSquares, refitting(model).withMaxIterations(20), work);
    // A row that the part left out may be far in a tail of its fit.
    boolean usable =
        pilot.converged()
            && Diagnosis.flatness(model, pilot.point(), pilot.evaluation().hessian()).isEmpty()
            && likelihood.evaluate(pilot.point(), Need.VALUE).value()
                < likelihood.evaluate(leastSquares, Need.VALUE).value();
    return usable ? pilot.point() : leastSquares;
  }

  /** The settings of the fits that the user does not see. */
  static Settings refitting(Model model) {
    Settings newton = Settings.of(Method.NEWTON, Search.BACKTRACK);
    return adapt(newton.withTolerance(1e-16).withMaxIterations(100), model);
  }

  private static Settings hopeless(Settings settings) {
    return settings
        .withTolerance(Math.max(settings.tolerance(), SEPARATED_TOLERANCE))
        .withMaxIterations(Math.min(settings.maxIterations(), 100));
  }

  /** Makes the tolerance one that these weights can meet, and cannot meet too easily. */
  private static Settings adapt(Settings settings, Model model) {
    double tolerance = settings.tolerance() * model.weightUnit();
    return settings
        .withTolerance(Math.max(tolerance, GRADIENT_ROUNDING * model.totalWeight()))
        .withConfirm(true);
  }

  private static boolean mayLoseScale(Model model, double[] point, double[][] variance) {
    int last = variance.length - 1;
    return model.hasFreeScale()
        && (model.spells().size() <= FEW_ROWS
            || point[last] < SUSPECT_LOG_SCALE
            || !(variance[last][last] * model.totalWeight() < SUSPECT_VARIANCE));
  }

  /**
   * With delayed entry and no exact time, a line that meets every interval may lose by a smaller
   * scale. Then the search must have run that way, or a smaller scale must beat where it ended.
   */
  private static boolean gainsFromZeroScale(
      Model model, Minimum minimum, double[][] variance, Work work) {
    int last = variance.length - 1;
    double logScale = minimum.point()[last];
    boolean ranOff =
        logScale < SHRUNK_LOG_SCALE
            && !(variance[last][last] * model.weightUnit() < SUSPECT_VARIANCE);
    if (ranOff || !model.spells().isDelayedAndInexact(model.weights())) {
      return true;
    }
    Likelihood likelihood = model.likelihood(model.weights(), work);
    double[] point = Arrays.copyOf(minimum.point(), last);
    for (int fall = 1; fall <= PROFILE_FALLS; fall++) {
      Minimum held =
          Minimizer.minimize(likelihood.atLogScale(logScale - fall), point, refitting(model), work);
      if (held.value() < minimum.value() - LEAST_GAIN * model.totalWeight()) {
        return true;
      }
      point = held.point();
    }
    return false;
  }

  private static double[][] unknown(int size) {
    double[][] matrix = new double[size][size];
    for (double[] row : matrix) {
      Arrays.fill(row, Double.NaN);
    }
    return matrix;
  }

  public double logLikelihood() {
    return -minimum.value();
  }

  public boolean converged() {
    return minimum.converged() && diagnosis.fault() == Diagnosis.Fault.NONE;
  }
}
