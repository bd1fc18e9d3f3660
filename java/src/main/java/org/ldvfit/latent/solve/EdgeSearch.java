package org.ldvfit.latent.solve;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.work.Refusal;

/**
 * Looks for the maximum at a singular covariance. Towards one the likelihood is often so flat that
 * the draws decide where a climb stops, so the fit climbs again from the edge, and finishes there
 * if that is as high.
 *
 * @param method solves the likelihood's equations from a start
 */
record EdgeSearch(
    SimulatedLikelihood likelihood,
    SolverOptions options,
    BiFunction<SimulatedLikelihood, double[], Solution> method) {
  /** The log-likelihood that a singular covariance may lose and still be the maximum. */
  private static final double SAME_HEIGHT = 0.01;

  /** A start that loses more than this before its covariance moves is not worth a climb. */
  private static final double HOPELESS = 1;

  private static final int MOST_CLIMBS = 2;

  /** A cap below this is a wish to stop, and no sign of creeping towards an edge. */
  private static final int LONG_CLIMB = 100;

  private static final int SCREENING_DRAWS = 256;

  private record Start(double[] vector, double logLikelihood) {}

  Solution from(Solution first) {
    if (!Vectors.isFinite(first.information())
        || (!first.solved() && options.maxIterations() < LONG_CLIMB)) {
      return first;
    }
    Precision precision = new Precision(likelihood, first.maximum(), first.information());
    boolean settled =
        precision.isSingular()
            && first.solved()
            && Symmetric.isPositiveDefinite(first.information());
    List<Start> starts =
        likelihood.model.nearbySingular(first.maximum(), precision.workingErrors).stream()
            .flatMap(point -> adjusted(point).stream())
            .filter(start -> start.logLikelihood > height(first) - HOPELESS)
            .sorted(Comparator.comparingDouble(start -> -start.logLikelihood))
            .limit(MOST_CLIMBS)
            .toList();
    Solution best = first;
    for (Start start : starts) {
      if (settled && start.logLikelihood < height(best) + SAME_HEIGHT) {
        break;
      }
      Solution found = climb(start).orElse(best);
      double noise =
          Math.hypot(found.error().logLikelihoodError(), best.error().logLikelihoodError());
      boolean onEdge = new Precision(likelihood, found.maximum(), found.information()).isSingular();
      if (height(found)
          > height(best) + (onEdge && !settled ? -1 : 1) * (SAME_HEIGHT + 2 * noise)) {
        best = found.after(first.iterations());
        settled = onEdge;
        if (best.settings().tilted()) {
          likelihood.tiltAt(best.maximum());
        }
      }
    }
    return best;
  }

  private static double height(Solution solution) {
    return solution.error().logLikelihood();
  }

  /** With samplers of its own, so that a trial leaves the first fit as it was. */
  private SimulatedLikelihood trial() {
    return new SimulatedLikelihood(likelihood.model, options.seed(), likelihood.work);
  }

  /**
   * The regressors' coefficients adjust first, or their misfit would push the climb off the edge.
   */
  private Optional<Start> adjusted(double[] point) {
    try {
      SimulatedLikelihood trial = trial();
      double[] vector =
          new SimulatedMaximum(trial, point, options.withSettings(SimulatorSettings.ghk(true, 0)))
              .approachHolding(k -> k >= trial.model.regressors());
      trial.tiltAt(vector);
      return Optional.of(
          new Start(
              vector,
              -trial
                  .evaluate(vector, SimulatorSettings.ghk(true, SCREENING_DRAWS), false, null)
                  .value()));
    } catch (Refusal impossible) {
      return Optional.empty();
    }
  }

  private Optional<Solution> climb(Start start) {
    try {
      return Optional.of(method.apply(trial(), start.vector))
          .filter(found -> found.solved() && Vectors.isFinite(found.information()));
    } catch (Refusal impossible) {
      return Optional.empty();
    }
  }
}
