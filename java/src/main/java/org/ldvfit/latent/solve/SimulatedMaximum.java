package org.ldvfit.latent.solve;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.ldvfit.linalg.Vectors;

/**
 * Maximises the GHK likelihood. Most steps are taken with few draws; the draws then rise until the
 * simulation error is small, and each rise needs only a few more steps.
 *
 * <p>A large covariance makes long, flat ridges, along which a climb would chase the noise of the
 * draws. There each stage stops once the distance left is small beside its simulation error.
 */
final class SimulatedMaximum {
  private static final int STEPS_PER_TILT = 15;
  private static final double ROUGH_TOLERANCE = 1e-2;
  private static final double SUMMIT_TOLERANCE = 1e-4;

  /** A gain in log-likelihood, for each unit, that leaves the tilts as good as new ones. */
  private static final double SETTLED_GAIN = 0.01;

  private static final int MOST_RENEWALS = 6;

  /**
   * A climb that gains less log-likelihood than this needs no new measure of the simulation error.
   */
  private static final double SAME_ERROR_GAIN = 0.02;

  /** On a ridge, a log-likelihood with less error than this is not simulated again. */
  private static final double ACCURATE_LIKELIHOOD = 0.01;

  /** From this many parameters besides the regressors' a ridge is expected. */
  private static final int RIDGE_PARAMETERS = 9;

  /**
   * On a ridge the draws rise by this factor at most, so that the cheaper stages do the walking.
   */
  private static final int RIDGE_RISE = 4;

  /** However large the simulation error, a climb ends within this many standard errors. */
  private static final double MOST_SLACK = 0.25;

  private final SimulatedLikelihood likelihood;
  private final SolverOptions options;
  private final Ascent ascent;
  private SimulatorSettings settings;

  /** The largest simulation error of these draws, in standard errors; zero if not on a ridge. */
  private double noise;

  /** How often the tilts have been renewed with these draws, after a climb that had arrived. */
  private int renewals;

  SimulatedMaximum(SimulatedLikelihood likelihood, double[] start, SolverOptions options) {
    this.likelihood = likelihood;
    this.options = options;
    ascent = new Ascent(likelihood, start, options.maxIterations());
    int wanted = options.settings().draws() > 0 ? options.settings().draws() : options.maxDraws();
    settings = SimulatorSettings.ghk(options.settings().tilted(), Math.min(Draws.FIRST, wanted));
    if (start.length - likelihood.model.regressors() >= RIDGE_PARAMETERS) {
      expectRidge();
    }
  }

  private void expectRidge() {
    if (likelihood.units.areMany()) {
      ascent.followRidge();
    }
  }

  /** Comes near the maximum with the present draws, renewing the tilts as it goes. */
  double[] approach() {
    boolean moving = true;
    while (moving) {
      if (settings.tilted()) {
        likelihood.tiltAt(ascent.vector());
      }
      int before = ascent.iterations();
      double gain = ascent.climb(settings, Math.max(ROUGH_TOLERANCE, slack()), STEPS_PER_TILT);
      int steps = ascent.iterations() - before;
      moving =
          !ascent.exhausted() && (steps == STEPS_PER_TILT || (steps > 1 && deservesNewTilt(gain)));
      if (moving && steps == STEPS_PER_TILT) {
        expectRidge();
        if (ascent.followsRidge()) {
          measureError();
        }
      }
    }
    return ascent.vector();
  }

  /** The squared distance within which no coefficient moves by half of that simulation error. */
  private double slack() {
    return Math.pow(Math.min(0.5 * noise, MOST_SLACK), 2);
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
    if (Information.mostlyFollows(likelihood, settings) && !ascent.exhausted()) {
      Optional<Solution> root = new FollowedRoot(likelihood, options, settings, ascent).find();
      if (root.isPresent()) {
        return root.get();
      }
      likelihood.tiltAt(ascent.vector());
    }
    rise(options.settings().draws());
    while (true) {
      boolean onRidge = ascent.followsRidge();
      double drift = onRidge ? 0 : ascent.climb(settings, SUMMIT_TOLERANCE, Integer.MAX_VALUE);
      SimulationError error = measureError();
      int draws = nextDraws(error);
      // BFGS's own curvature can be far off, so the first rise waits for the true one.
      if (draws == settings.draws() || (settings.draws() == Draws.FIRST && !onRidge)) {
        double before = ascent.evaluation().value();
        if (onRidge) {
          ascent.climb(settings, Math.max(SUMMIT_TOLERANCE, slack() / 4), Integer.MAX_VALUE);
        }
        double distance = ascent.confirm(settings, options.tolerance(), slack());
        double gain = before - ascent.evaluation().value();
        if (settings.tilted() && !ascent.exhausted() && deservesNewTilt(drift + gain)) {
          approach();
          continue;
        }
        boolean solved =
            options.isSolved(distance, ascent.exhausted())
                || (distance <= slack() && precision().isSingular());
        error =
            gain < SAME_ERROR_GAIN
                ? error.withLogLikelihood(error.logLikelihood() + gain, error.logLikelihoodError())
                : measureError();
        draws = nextDraws(error);
        if (draws == settings.draws()) {
          return solution(error, solved);
        }
      }
      rise(draws);
    }
  }

  private void rise(int draws) {
    while (settings.draws() < draws) {
      int next = ascent.followsRidge() ? Math.min(draws, RIDGE_RISE * settings.draws()) : draws;
      noise *= Math.pow((double) settings.draws() / next, Draws.LIKELIHOOD_RATE);
      settings = settings.withDraws(next);
      renewals = 0;
      approach();
    }
  }

  /** With few units the noise of each new tilt can move the maximum as far again, without end. */
  private boolean deservesNewTilt(double gain) {
    return gain > SETTLED_GAIN * likelihood.units.totalWeight() && ++renewals <= MOST_RENEWALS;
  }

  private SimulationError measureError() {
    likelihood.work.report("measuring the simulation error of " + settings.draws() + " draws");
    SimulationError error = SimulationError.of(likelihood, ascent.vector(), settings);
    if (ascent.followsRidge() && Vectors.isFinite(ascent.curvature())) {
      double ratio = precision().errorRatio(error);
      noise = ratio > 0 ? ratio : 0;
    }
    return error;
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
    boolean fine = ascent.followsRidge() && error.logLikelihoodError() < ACCURATE_LIKELIHOOD;
    if (!Vectors.isFinite(ascent.curvature()) || !(rough || (!fine && precision().degenerate()))) {
      return error;
    }
    int draws = Math.max(4 * settings.draws(), Draws.whenDegenerate(likelihood.units.rows()));
    SimulationError finer =
        SimulationError.of(likelihood, ascent.vector(), settings.withDraws(draws));
    return error.withLogLikelihood(finer.logLikelihood(), finer.logLikelihoodError());
  }

  private Precision precision() {
    return new Precision(likelihood, ascent.vector(), ascent.curvature());
  }

  private int nextDraws(SimulationError error) {
    int draws = settings.draws();
    int next = ascent.exhausted() ? draws : drawsAfter(draws, error);
    // On a ridge every stop to measure is another climb, so a degenerate fit goes straight on.
    return ascent.followsRidge() && next > RIDGE_RISE * draws && precision().degenerate()
        ? drawsAfter(next, error)
        : next;
  }

  private int drawsAfter(int draws, SimulationError error) {
    return Draws.forLikelihood(
        likelihood, ascent.vector(), ascent.curvature(), draws, error, options);
  }
}
