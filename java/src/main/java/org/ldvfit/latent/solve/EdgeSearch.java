package org.ldvfit.latent.solve;

import java.util.ArrayList;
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

  /**
   * A large fit that is on an edge already passes over a start that loses this much for each unit.
   */
  private static final double FAR_EDGE = 0.25;

  private static final int GLANCE_DRAWS = 8;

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
    Solution best = first;
    for (Start start : starts(first, precision, settled)) {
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

  private List<Start> starts(Solution first, Precision precision, boolean settled) {
    double needed = height(first) - HOPELESS;
    List<Start> starts = new ArrayList<>();
    for (double[] point :
        likelihood.model.nearbySingular(first.maximum(), precision.workingErrors)) {
      if (!settled
          || !likelihood.units.areMany()
          || heightAt(trial(), point, GLANCE_DRAWS)
              > needed - FAR_EDGE * likelihood.units.totalWeight()) {
        adjusted(point, needed)
            .filter(start -> start.logLikelihood > needed)
            .ifPresent(starts::add);
      }
    }
    starts.sort(Comparator.comparingDouble(start -> -start.logLikelihood));
    return starts.subList(0, Math.min(MOST_CLIMBS, starts.size()));
  }

  private static double heightAt(SimulatedLikelihood trial, double[] point, int draws) {
    trial.tiltAt(point);
    return -trial.evaluate(point, SimulatorSettings.ghk(true, draws), false, null).value();
  }

  private static double height(Solution solution) {
    return solution.error().logLikelihood();
  }

  /** With samplers of its own, so that a trial leaves the first fit as it was. */
  private SimulatedLikelihood trial() {
    return new SimulatedLikelihood(likelihood.model, options.seed(), likelihood.work);
  }

  /**
   * The regressors' coefficients adjust first, or their misfit would push the climb off the edge. A
   * small fit can afford to climb on, since the highest start need not lie below the highest peak.
   */
  private Optional<Start> adjusted(double[] point, double needed) {
    try {
      SimulatedLikelihood trial = trial();
      SolverOptions rough = options.withSettings(SimulatorSettings.ghk(true, 0));
      double[] vector = point;
      // Curvature that was learnt far from the maximum ends a climb early, so it starts afresh.
      for (int round = 0; round < (trial.units.areMany() ? 1 : 2); round++) {
        vector =
            new SimulatedMaximum(trial, vector, rough)
                .approachHolding(k -> k >= trial.model.regressors());
      }
      if (!trial.units.areMany() && heightAt(trial, vector, SCREENING_DRAWS) > needed) {
        vector = new SimulatedMaximum(trial, vector, rough).summit();
      }
      return Optional.of(new Start(vector, heightAt(trial, vector, SCREENING_DRAWS)));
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
