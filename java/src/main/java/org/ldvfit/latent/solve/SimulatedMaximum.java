package org.ldvfit.latent.solve;

import java.util.function.IntPredicate;
import org.ldvfit.linalg.Vectors;

/**
 * Maximises the GHK likelihood. Most steps are taken with few draws; the draws then rise until the
 * simulation error is small, and each rise needs only a few more steps.
 */
final class SimulatedMaximum {
  static final int FIRST_DRAWS = 64;

  /** The measured error is itself an estimate, so the draws aim below the accuracy promised. */
  static final double MARGIN = 0.7;

  /** At a degenerate covariance more draws buy little but time: this caps draws times rows. */
  private static final int DEGENERATE_STEPS = 1 << 22;

  /**
   * The power of the draws by which the error falls: between those of random and of ideal points.
   */
  private static final double ERROR_RATE = 0.7;

  private static final int STEPS_PER_TILT = 15;
  private static final double ROUGH_TOLERANCE = 1e-2;
  private static final double SUMMIT_TOLERANCE = 1e-4;

  /** A gain in log-likelihood, for each unit, that leaves the tilts as good as new ones. */
  private static final double SETTLED_GAIN = 0.01;

  /**
   * A climb that gains less log-likelihood than this needs no new measure of the simulation error.
   */
  private static final double SAME_ERROR_GAIN = 0.02;

  private final SimulatedLikelihood likelihood;
  private final SolverOptions options;
  private final Ascent ascent;
  private SimulatorSettings settings;

  SimulatedMaximum(SimulatedLikelihood likelihood, double[] start, SolverOptions options) {
    this.likelihood = likelihood;
    this.options = options;
    ascent = new Ascent(likelihood, start, options.maxIterations());
    int wanted = options.settings().draws() > 0 ? options.settings().draws() : options.maxDraws();
    settings = SimulatorSettings.ghk(options.settings().tilted(), Math.min(FIRST_DRAWS, wanted));
  }

  /** Comes near the maximum with the present draws, renewing the tilts as it goes. */
  double[] approach() {
    boolean moving = true;
    while (moving) {
      if (settings.tilted()) {
        likelihood.tiltAt(ascent.vector());
      }
      int before = ascent.iterations();
      double gain = ascent.climb(settings, ROUGH_TOLERANCE, STEPS_PER_TILT);
      int steps = ascent.iterations() - before;
      moving =
          !ascent.exhausted() && steps > 1 && (gain > settledGain() || steps == STEPS_PER_TILT);
    }
    return ascent.vector();
  }

  /** As {@link #approach}, with some parameters held at their start. */
  double[] approachHolding(IntPredicate parameters) {
    ascent.hold(parameters);
    return approach();
  }

  /** The maximum with the present draws, found well enough to tell it from a flat stretch. */
  double[] summit() {
    approach();
    ascent.climb(settings, SUMMIT_TOLERANCE, Integer.MAX_VALUE);
    return ascent.vector();
  }

  /** Call after {@link #approach}. */
  Solution finish() {
    if (options.settings().draws() > settings.draws()) {
      settings = settings.withDraws(options.settings().draws());
      approach();
    }
    while (true) {
      double drift = ascent.climb(settings, SUMMIT_TOLERANCE, Integer.MAX_VALUE);
      SimulationError error = measureError();
      int draws = nextDraws(error);
      // BFGS's own curvature can be far off, so the first rise waits for the true one.
      if (draws == settings.draws() || settings.draws() == FIRST_DRAWS) {
        double before = ascent.evaluation().value();
        double distance = ascent.confirm(settings, options.tolerance());
        double gain = before - ascent.evaluation().value();
        if (settings.tilted() && drift + gain > settledGain() && !ascent.exhausted()) {
          approach();
          continue;
        }
        error =
            gain < SAME_ERROR_GAIN
                ? error.withLogLikelihood(error.logLikelihood() + gain, error.logLikelihoodError())
                : measureError();
        draws = nextDraws(error);
        if (draws == settings.draws()) {
          return solution(error, options.isSolved(distance, ascent.exhausted()));
        }
      }
      settings = settings.withDraws(draws);
      approach();
    }
  }

  private double settledGain() {
    return SETTLED_GAIN * likelihood.units.totalWeight();
  }

  private SimulationError measureError() {
    likelihood.work.report("measuring the simulation error of " + settings.draws() + " draws");
    return SimulationError.of(likelihood, ascent.vector(), settings);
  }

  private Solution solution(SimulationError error, boolean solved) {
    return new Solution(
        ascent.vector(),
        ascent.vector(),
        ascent.curvature(),
        settings,
        withTrueLikelihood(error),
        ascent.iterations(),
        solved,
        0,
        Double.NaN);
  }

  /** At a degenerate covariance the log-likelihood is noisy, so it gets more draws. */
  private SimulationError withTrueLikelihood(SimulationError error) {
    boolean rough = error.logLikelihoodError() > likelihood.model.likelihoodAccuracy();
    if (!Vectors.isFinite(ascent.curvature()) || !(rough || precision().degenerate())) {
      return error;
    }
    int draws = Math.max(4 * settings.draws(), degenerateDraws(likelihood.units.rows()));
    SimulationError finer =
        SimulationError.of(likelihood, ascent.vector(), settings.withDraws(draws));
    return error.withLogLikelihood(finer.logLikelihood(), finer.logLikelihoodError());
  }

  private Precision precision() {
    return new Precision(likelihood, ascent.vector(), ascent.curvature());
  }

  private int nextDraws(SimulationError error) {
    if (options.settings().draws() > 0
        || ascent.exhausted()
        || !Vectors.isFinite(ascent.curvature())) {
      return settings.draws();
    }
    return moreDraws(settings.draws(), precision(), error, ERROR_RATE, options);
  }

  /**
   * The draws that should meet the accuracy if the error falls as this power of them: a power of
   * two, as Sobol points need, and at most eight times as many, as the first errors are rough.
   */
  static int moreDraws(
      int draws, Precision precision, SimulationError error, double rate, SolverOptions options) {
    double excess = precision.errorRatio(error) / (MARGIN * options.accuracy());
    if (!(excess > 1)) {
      return draws;
    }
    int doublings = (int) Math.min(3, Math.ceil(Math.log(excess) / Math.log(2) / rate));
    int cap = options.maxDraws();
    if (precision.degenerate()) {
      cap = Math.min(cap, degenerateDraws(precision.rows));
    }
    return Math.max(draws, Math.min(cap, draws << doublings));
  }

  private static int degenerateDraws(int rows) {
    int affordable = Integer.highestOneBit(DEGENERATE_STEPS / rows);
    return Math.max(4 * FIRST_DRAWS, Math.min(16 * FIRST_DRAWS, affordable));
  }
}
