package org.ldvfit.latent.solve;

import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.normal.Quadrature;
import org.ldvfit.optim.Evaluation;

/** Maximum likelihood by quadrature, on a grid refined until a finer one changes nothing. */
final class ExactMaximum {
  /** The change allowed in the log-likelihood of up to a thousand units, and in the estimate. */
  private static final double GRID_TOLERANCE = 3e-4;

  private static final double ROUGH_TOLERANCE = 1e-3;

  /** Near enough for the information matrix to have four digits. */
  private static final double FINE_TOLERANCE = 1e-7;

  /**
   * A coarse grid's gradient is not quite that of its value, so it must not be climbed for long.
   */
  private static final int ROUGH_STEPS = 30;

  private ExactMaximum() {}

  static double gridTolerance(Units units) {
    return GRID_TOLERANCE * Math.max(1, units.totalWeight() / 1000);
  }

  static Solution find(SimulatedLikelihood likelihood, double[] start, SolverOptions options) {
    Ascent ascent = new Ascent(likelihood, start, options.maxIterations());
    double tolerance = gridTolerance(likelihood.units);
    for (int level = 0; ; level++) {
      SimulatorSettings settings = SimulatorSettings.exact(level);
      ascent.climb(settings, Math.max(ROUGH_TOLERANCE, options.tolerance()), ROUGH_STEPS);
      likelihood.work.report("checking the grid");
      Evaluation finer = finer(likelihood, ascent, level);
      double[] change = Vectors.plus(finer.gradient(), -1, ascent.evaluation().gradient());
      double shift = Math.sqrt(Symmetric.quadratic(Symmetric.inverse(ascent.curvature()), change));
      double excess = finer.value() - ascent.evaluation().value();
      double error = Math.max(Math.abs(excess), 0.1 * shift);
      if (error <= tolerance || level + 1 == Quadrature.FINEST_LEVEL || ascent.exhausted()) {
        ascent.climb(settings, Math.max(FINE_TOLERANCE, options.tolerance()), Integer.MAX_VALUE);
        double distance = ascent.confirm(settings, options.tolerance(), 0);
        return new Solution(
            ascent.vector(),
            ascent.vector(),
            ascent.curvature(),
            settings,
            SimulationError.none(start.length, -finer(likelihood, ascent, level).value()),
            ascent.iterations(),
            options.isSolved(distance, ascent.exhausted()),
            error,
            Double.NaN);
      }
    }
  }

  private static Evaluation finer(SimulatedLikelihood likelihood, Ascent ascent, int level) {
    return likelihood.model.hasClosedForm()
        ? ascent.evaluation()
        : likelihood.evaluateAside(ascent.vector(), SimulatorSettings.exact(level + 1));
  }
}
