package org.ldvfit.latent.solve;

import org.ldvfit.model.Inputs;

/**
 * How to fit.
 *
 * @param settings with zero draws or resamplings to have them chosen
 * @param accuracy the largest simulation error allowed, as a share of the standard error
 * @param tolerance on the squared distance to the solution, in standard errors
 */
public record SolverOptions(
    SimulatorSettings settings,
    double accuracy,
    int maxDraws,
    double tolerance,
    int maxIterations,
    long seed) {
  /** Rounding may stall a search this near the solution: a hundredth of a standard error. */
  private static final double NEAR_ENOUGH = 1e-4;

  public static SolverOptions read(Inputs input) {
    return new SolverOptions(
        new SimulatorSettings(
            Simulator.valueOf(input.string("simulator")),
            input.flag("tilt"),
            input.integer("draws"),
            input.integer("resamplings"),
            SimulatorSettings.levelWith(input.integer("nodes"))),
        input.number("accuracy"),
        input.integer("max_draws"),
        input.number("tol"),
        input.integer("maxit"),
        input.integer("seed"));
  }

  boolean isSolved(double distance, boolean exhausted) {
    return distance <= Math.max(tolerance, exhausted ? 0 : NEAR_ENOUGH);
  }

  SolverOptions withSeed(long value) {
    return new SolverOptions(settings, accuracy, maxDraws, tolerance, maxIterations, value);
  }

  public SolverOptions withSettings(SimulatorSettings value) {
    return new SolverOptions(value, accuracy, maxDraws, tolerance, maxIterations, seed);
  }
}
