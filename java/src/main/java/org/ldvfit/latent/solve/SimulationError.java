package org.ldvfit.latent.solve;

import java.util.Arrays;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;

/**
 * What simulation does to the summed score, measured by simulating every unit again with
 * independent random numbers.
 *
 * @param variance the Q of the paper's Appendix 3, summed over units
 * @param bias for GHK, the jackknife estimate of the bias of a ratio; for Gibbs, the change when
 *     the chains are twice as long
 * @param logLikelihood from all the replicates together, if the simulator has one
 */
record SimulationError(
    double[][] variance, double[] bias, double logLikelihood, double logLikelihoodError) {
  /** Replicates times units: enough to know a simulation error to about a tenth of itself. */
  private static final int DEGREES_OF_FREEDOM = 1000;

  private static final int MOST_REPLICATES = 16;

  /** Short and long chains share their last rounds, so their difference needs few replicates. */
  private static final int MOST_LONGER_CHAINS = 3;

  static SimulationError none(int size, double logLikelihood) {
    return new SimulationError(new double[size][size], new double[size], logLikelihood, 0);
  }

  static SimulationError of(
      SimulatedLikelihood likelihood, double[] vector, SimulatorSettings settings) {
    double effectiveUnits = likelihood.units.effectiveUnits();
    // With many draws the replicates would take most of the fit's time, and half of them do.
    double share =
        settings.simulator() == Simulator.GHK && likelihood.units.areCostly(settings.draws())
            ? 0.5
            : 1;
    int replicates =
        (int)
            Math.min(
                share * MOST_REPLICATES,
                1 + Math.ceil(share * DEGREES_OF_FREEDOM / effectiveUnits));
    Sums sums =
        likelihood.sum(
            vector, true, scores -> new Replicator(likelihood, scores, settings, replicates));
    return new SimulationError(
        sums.matrix(), sums.vector, sums.logLikelihood, Math.sqrt(sums.logLikelihoodVariance));
  }

  SimulationError withLogLikelihood(double value, double error) {
    return new SimulationError(variance, bias, value, error);
  }

  /** The simulation's root mean square effect on each of the functions that {@code map} holds. */
  double[] errors(double[][] map) {
    double[] errors = biases(map);
    Arrays.setAll(
        errors,
        k -> Math.sqrt(errors[k] * errors[k] + Math.max(0, Symmetric.quadratic(variance, map[k]))));
    return errors;
  }

  double[] biases(double[][] map) {
    return Vectors.times(map, bias);
  }

  /** The expected squared distance, in standard errors, that simulation moves the estimate. */
  double expectedShift(double[][] information) {
    double[][] inverse = Symmetric.inverse(information);
    double trace = 0;
    for (int k = 0; k < inverse.length; k++) {
      trace += Vectors.dot(inverse[k], variance[k]);
    }
    return trace;
  }

  private static final class Replicator implements SimulatedLikelihood.Visitor {
    private final SimulatedLikelihood likelihood;
    private final SimulatorSettings settings;
    private final UnitLikelihood.Scorer scorer;
    private final UnitLikelihood.Scorer longerChains;
    private final double[][] score;
    private final double[] logProbability;
    private final double[] other;

    Replicator(
        SimulatedLikelihood likelihood,
        UnitLikelihood scores,
        SimulatorSettings settings,
        int replicates) {
      this.likelihood = likelihood;
      this.settings = settings;
      scorer = scores.scorer(settings);
      longerChains =
          settings.simulator() == Simulator.GIBBS
              ? scores.scorer(settings.withResamplings(2 * settings.resamplings()))
              : null;
      score = new double[replicates][likelihood.model.size()];
      logProbability = new double[replicates];
      other = new double[likelihood.model.size()];
    }

    @Override
    public void visit(int unit, double logDensity, Sums sums) {
      int replicates = score.length;
      double weight = likelihood.units.weights()[unit];
      int compared = Math.min(replicates, MOST_LONGER_CHAINS);
      double[] mean = new double[other.length];
      for (int r = 0; r < replicates; r++) {
        logProbability[r] = likelihood.simulate(scorer, unit, r, score[r]);
        mean = Vectors.plus(mean, 1.0 / replicates, score[r]);
        if (longerChains != null && r < compared) {
          likelihood.simulate(longerChains, unit, r, other);
          sums.addVector(weight / compared, Vectors.plus(score[r], -1, other));
        }
      }
      for (double[] replicate : score) {
        sums.addOuterProduct(weight * weight / (replicates - 1), Vectors.plus(replicate, -1, mean));
      }
      if (settings.simulator().givesLikelihood()) {
        addPooled(weight, logDensity, sums);
      }
    }

    /** The bias of a ratio falls as one over the draws, so pooling the replicates reveals it. */
    private void addPooled(double weight, double logDensity, Sums sums) {
      int replicates = score.length;
      double largest = Double.NEGATIVE_INFINITY;
      for (double value : logProbability) {
        largest = Math.max(largest, value);
      }
      double total = 0;
      for (double value : logProbability) {
        total += Math.exp(value - largest);
      }
      sums.logLikelihood += weight * (logDensity + largest + Math.log(total / replicates));
      for (int r = 0; r < replicates; r++) {
        double excess = replicates * Math.exp(logProbability[r] - largest) / total - 1;
        sums.addVector(-weight * excess / (replicates - 1), score[r]);
        sums.logLikelihoodVariance +=
            weight * weight * excess * excess / (replicates * (replicates - 1.0));
      }
    }
  }
}
