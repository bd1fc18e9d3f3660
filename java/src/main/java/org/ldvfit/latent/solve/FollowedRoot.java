package org.ldvfit.latent.solve;

import java.util.Optional;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.optim.Root;

/**
 * Finishes a fit of long chains. Under a frozen tilt their likelihood has a noisy curvature, which
 * can throw its maximum far off. So this finds the point at which the gradient vanishes under the
 * tilt that is fitted to that very point.
 */
final class FollowedRoot {
  private static final int MOST_STEPS = 15;
  private static final int MOST_ROUNDS = 6;

  private final SimulatedLikelihood likelihood;
  private final SolverOptions options;
  private SimulatorSettings settings;
  private double[] vector;
  private double[][] information;
  private int iterations;

  FollowedRoot(
      SimulatedLikelihood likelihood,
      SolverOptions options,
      SimulatorSettings settings,
      Ascent near) {
    this.likelihood = likelihood;
    this.options = options;
    this.settings = settings.withDraws(Math.max(settings.draws(), options.settings().draws()));
    vector = near.vector();
    information = near.curvature();
    iterations = near.iterations();
  }

  /** Empty unless it ends at a regular maximum. A climb is then the safer way. */
  Optional<Solution> find() {
    // The climb's own curvature can be far off, which matters if it is to choose the draws.
    if (options.settings().draws() == 0) {
      information = Information.at(likelihood, vector, settings, false);
    }
    for (int round = 0; round < MOST_ROUNDS && Vectors.isFinite(information); round++) {
      boolean found = solve();
      likelihood.tiltAt(vector);
      likelihood.work.report("measuring the simulation error of " + settings.draws() + " draws");
      SimulationError error = SimulationError.of(likelihood, vector, settings);
      int draws = nextDraws(error);
      if (draws == settings.draws() || !found) {
        information = Information.at(likelihood, vector, settings, false);
        draws = nextDraws(error);
      }
      if (found && draws == settings.draws()) {
        return new Precision(likelihood, vector, information).degenerate()
            ? Optional.empty()
            : Optional.of(
                new Solution(
                    vector, vector, information, settings, error, iterations, true, 0, Double.NaN));
      }
      settings = settings.withDraws(draws);
    }
    return Optional.empty();
  }

  private int nextDraws(SimulationError error) {
    return Draws.forLikelihood(likelihood, vector, information, settings.draws(), error, options);
  }

  private boolean solve() {
    int steps = Math.min(MOST_STEPS, options.maxIterations() - iterations);
    Root root =
        Root.broyden(
            this::gradient, vector, information, options.tolerance(), steps, likelihood.work);
    vector = root.point();
    iterations += root.iterations();
    return options.isSolved(root.residual(), iterations >= options.maxIterations());
  }

  private double[] gradient(double[] point) {
    Evaluation evaluation = likelihood.evaluateFollowing(point, settings);
    return Vectors.times(evaluation.isFinite() ? 1 : Double.NaN, evaluation.gradient());
  }
}
