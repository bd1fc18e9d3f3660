package org.ldvfit.duration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.model.Boundary;
import org.ldvfit.optim.Minimizer;
import org.ldvfit.optim.Minimum;
import org.ldvfit.optim.Objective.Need;
import org.ldvfit.optim.Settings;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * The maximum likelihood estimate of a duration regression.
 *
 * @param minimum the run of the optimiser, in working parameters
 * @param inverseInformation in working parameters; NaN if the Hessian is not positive definite
 * @param boundaries the edges of the parameter space that it lies on
 */
public record DurationMaximum(
    Minimum minimum,
    double[][] inverseInformation,
    Diagnosis diagnosis,
    List<Boundary> boundaries) {
  /** On the way to infinity, stopping here leaves the Hessian of the other directions readable. */
  private static final double SEPARATED_TOLERANCE = 1e-8;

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

  /** Fits from a working point, or from least squares if it is null. */
  static DurationMaximum of(WorkingModel model, double[] start, Settings settings, Work work) {
    Optional<Diagnosis> unbounded =
        Diagnosis.separation(model, work).or(() -> Diagnosis.endlessScale(model, work));
    Settings adapted = model.adapt(unbounded.isPresent() ? hopeless(settings) : settings);
    DurationLikelihood likelihood = model.likelihood(model.weights(), work);
    double[] first = start == null ? defaultStart(model, likelihood, work) : start;
    Minimum minimum = Minimizer.minimize(likelihood, first, adapted, work);
    if (minimum.reason() == Minimum.Reason.BAD_START) {
      throw badStart();
    }
    double[] point = minimum.point();
    double[][] known = minimum.evaluation().hessian();
    double[][] hessian = known == null ? likelihood.evaluate(point, Need.HESSIAN).hessian() : known;
    double[][] variance = Symmetric.inverseOrUnknown(hessian);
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
    return new DurationMaximum(minimum, variance, diagnosis, List.of());
  }

  /** Least squares or, to halve the passes over a large sample, the fit to a part of it. */
  private static double[] defaultStart(
      WorkingModel model, DurationLikelihood likelihood, Work work) {
    double[] leastSquares = new double[model.parameters()];
    if (model.spells().size() < MANY_ROWS) {
      return leastSquares;
    }
    Minimum pilot =
        Minimizer.minimize(
            likelihood.thinned(), leastSquares, model.newton().withMaxIterations(20), work);
    // A row that the part left out may be far in a tail of its fit.
    boolean usable =
        pilot.converged()
            && Diagnosis.flatness(model, pilot.point(), pilot.evaluation().hessian()).isEmpty()
            && likelihood.evaluate(pilot.point(), Need.VALUE).value()
                < likelihood.evaluate(leastSquares, Need.VALUE).value();
    return usable ? pilot.point() : leastSquares;
  }

  public static Refusal badStart() {
    return new Refusal(
        "The likelihood is zero at the starting values. Give a `start` nearer to the data, and"
            + " check any offset and fixed `scale`.");
  }

  static Settings hopeless(Settings settings) {
    return settings
        .withTolerance(Math.max(settings.tolerance(), SEPARATED_TOLERANCE))
        .withMaxIterations(Math.min(settings.maxIterations(), 100));
  }

  private static boolean mayLoseScale(WorkingModel model, double[] point, double[][] variance) {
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
      WorkingModel model, Minimum minimum, double[][] variance, Work work) {
    int last = variance.length - 1;
    double logScale = minimum.point()[last];
    boolean ranOff =
        logScale < SHRUNK_LOG_SCALE
            && !(variance[last][last] * model.weightUnit() < SUSPECT_VARIANCE);
    if (ranOff || !model.spells().isDelayedAndInexact(model.weights())) {
      return true;
    }
    DurationLikelihood likelihood = model.likelihood(model.weights(), work);
    double[] point = Arrays.copyOf(minimum.point(), last);
    for (int fall = 1; fall <= PROFILE_FALLS; fall++) {
      Minimum held =
          Minimizer.minimize(likelihood.atLogScale(logScale - fall), point, model.newton(), work);
      if (held.value() < minimum.value() - LEAST_GAIN * model.totalWeight()) {
        return true;
      }
      point = held.point();
    }
    return false;
  }

  public double logLikelihood() {
    return -minimum.value();
  }

  public boolean converged() {
    return minimum.converged() && diagnosis.fault() == Diagnosis.Fault.NONE;
  }
}
