package org.ldvfit.latent.solve;

import java.util.Arrays;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.normal.AcceptReject;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.optim.Root;

/**
 * Solves (III.10): the simulated mean of h(u), summed over units, is zero, with the same random
 * numbers at every iteration. These scores are the gradient of no function, so the GHK likelihood
 * supplies the start, the reported log-likelihood and, at its own maximum, the information matrix:
 * away from a maximum the curvature of a bent ridge would change with the simulation's noise.
 */
final class ScoreEquations {
  /** Below this overall rate a fit by acceptance-rejection would take hours. */
  private static final double HOPELESS_RATE = 5e-3;

  /** The bias of the Gibbs chains may take up this share of the accuracy. */
  static final double BIAS_SHARE = 0.5;

  /** The power of the draws by which the error falls: h(u) gains little from Sobol points. */
  private static final double ERROR_RATE = 0.55;

  private static final int MOST_RESAMPLING_DOUBLINGS = 4;

  /** A thousandth of a standard error, far below any simulation error of these methods. */
  private static final double SMOOTH_TOLERANCE = 1e-6;

  /** Jumps leave no exact root (footnote 32). The aim is a fifth of the simulation's own shift. */
  private static final double JUMP_TOLERANCE = 0.04;

  /** Where the jumps are too large for that, half of the shift still counts as solved. */
  private static final double JUMP_SLACK = 6.25;

  /**
   * A measured simulation error serves for points within this squared distance, in standard errors.
   */
  private static final double SAME_ERROR = 0.25;

  private final SimulatedLikelihood likelihood;
  private final SolverOptions options;
  private SimulatorSettings settings;

  ScoreEquations(SimulatedLikelihood likelihood, SolverOptions options) {
    this.likelihood = likelihood;
    this.options = options;
    settings = options.settings();
    if (settings.draws() == 0) {
      settings = settings.withDraws(Math.min(Draws.FIRST, options.maxDraws()));
    }
    if (settings.resamplings() == 0 && settings.simulator() == Simulator.GIBBS) {
      settings = settings.withResamplings(defaultResamplings());
    }
  }

  /** Grows faster than log N, as consistency requires (Appendix 3). */
  private int defaultResamplings() {
    double logUnits = Math.log(Math.max(likelihood.units.totalWeight(), 1));
    return (int) Math.max(8, Math.ceil(Math.pow(logUnits, 1.5)));
  }

  Solution solve(double[] start) {
    SolverOptions rough = options.withSettings(SimulatorSettings.ghk(settings.tilted(), 0));
    SimulatedMaximum maximum = new SimulatedMaximum(likelihood, start, rough);
    double[] near = maximum.approach();
    double rate = settings.simulator().rejects() ? acceptanceRate(near) : Double.NaN;
    if (rate < HOPELESS_RATE) {
      throw AcceptReject.hopeless(rate);
    }
    Solution pilot = maximum.finish();
    // With no maximum to start from there is no root to find, and the fit fails as GHK's did.
    if (!pilot.solved() || !Vectors.isFinite(pilot.information())) {
      return pilot;
    }
    Precision precision = new Precision(likelihood, pilot.vector(), pilot.information());
    SimulationError error = raiseSettings(pilot.vector(), precision);
    boolean jumps = settings.simulator().rejects();
    int iterations = pilot.iterations();
    while (true) {
      double floor =
          jumps ? JUMP_TOLERANCE * error.expectedShift(pilot.information()) : SMOOTH_TOLERANCE;
      double tolerance = Math.max(options.tolerance(), floor);
      Root root = findRoot(pilot, tolerance, options.maxIterations() - iterations);
      iterations += root.iterations();
      SimulatorSettings solvedWith = settings;
      double[] moved = Vectors.plus(root.point(), -1, pilot.vector());
      if (Symmetric.quadratic(pilot.information(), moved) > SAME_ERROR) {
        error = raiseSettings(root.point(), precision);
      }
      if (settings.sameAs(solvedWith)) {
        SimulationError ghk = SimulationError.of(likelihood, root.point(), pilot.settings());
        return new Solution(
            root.point(),
            pilot.vector(),
            pilot.information(),
            settings,
            error.withLogLikelihood(ghk.logLikelihood(), ghk.logLikelihoodError()),
            iterations,
            root.residual() <= (jumps ? JUMP_SLACK : 1) * tolerance,
            0,
            rate);
      }
    }
  }

  private Root findRoot(Solution pilot, double tolerance, int steps) {
    return settings.simulator().rejects()
        ? Root.dampedSteps(
            this::scores, pilot.vector(), pilot.information(), tolerance, steps, likelihood.work)
        : Root.broyden(
            this::scores, pilot.vector(), pilot.information(), tolerance, steps, likelihood.work);
  }

  private double[] scores(double[] vector) {
    Evaluation evaluation = likelihood.evaluate(vector, settings, false, null);
    return evaluation.isFinite()
        ? evaluation.gradient()
        : Vectors.times(Double.NaN, evaluation.gradient());
  }

  /** Raises the draws and resamplings that were left open until the simulation error is small. */
  private SimulationError raiseSettings(double[] vector, Precision precision) {
    while (true) {
      likelihood.work.report("measuring the simulation error of " + settings.draws() + " draws");
      SimulationError error = SimulationError.of(likelihood, vector, settings);
      SimulatorSettings before = settings;
      if (settings.simulator() == Simulator.GIBBS) {
        raiseResamplings(precision, error);
      }
      if (options.settings().draws() == 0 && settings.sameAs(before)) {
        settings =
            settings.withDraws(
                Draws.after(settings.draws(), precision, error, ERROR_RATE, options));
      }
      if (settings.sameAs(before)) {
        return error;
      }
    }
  }

  private void raiseResamplings(Precision precision, SimulationError error) {
    boolean open =
        options.settings().resamplings() == 0
            && settings.resamplings() < defaultResamplings() << MOST_RESAMPLING_DOUBLINGS
            && !precision.degenerate();
    if (open && !resamplingsSuffice(precision, error, options)) {
      settings = settings.withResamplings(2 * settings.resamplings());
    }
  }

  /** The estimate of the bias is noisy too, so it is judged against the whole simulation error. */
  static boolean resamplingsSuffice(
      Precision precision, SimulationError error, SolverOptions options) {
    double scale = Math.max(options.accuracy(), precision.errorRatio(error));
    return precision.biasRatio(error) <= BIAS_SHARE * scale;
  }

  /** Accepted over proposed, for the sample as a whole. */
  private double acceptanceRate(double[] vector) {
    Sums sums =
        likelihood.sum(
            vector,
            false,
            scores -> {
              UnitLikelihood.Scorer scorer = scores.scorer(settings.withDraws(1));
              double[] score = new double[vector.length];
              return (unit, logDensity, total) ->
                  total.proposals += Math.exp(-likelihood.simulate(scorer, unit, 0, score));
            });
    return Arrays.stream(likelihood.units.weights()).filter(w -> w > 0).count() / sums.proposals;
  }
}
