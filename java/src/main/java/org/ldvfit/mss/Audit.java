package org.ldvfit.mss;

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
record Audit(double[][] variance, double[] bias, double logLikelihood, double logLikelihoodError) {
  /** Replicates times units: enough to know a simulation error to about a tenth of itself. */
  private static final int DEGREES_OF_FREEDOM = 1000;

  private static final int MOST_REPLICATES = 16;

  /** Short and long chains share their last rounds, so their difference needs few replicates. */
  private static final int MOST_LONGER_CHAINS = 3;

  static Audit none(int size, double logLikelihood) {
    return new Audit(new double[size][size], new double[size], logLikelihood, 0);
  }

  static Audit of(Likelihood likelihood, double[] vector, Effort effort) {
    double effectiveUnits = likelihood.sample.effectiveUnits();
    int replicates =
        (int) Math.min(MOST_REPLICATES, 1 + Math.ceil(DEGREES_OF_FREEDOM / effectiveUnits));
    Sums sums =
        likelihood.sum(
            vector, true, scores -> new Replicator(likelihood, scores, effort, replicates));
    return new Audit(sums.matrix(), sums.vector, sums.numbers[0], Math.sqrt(sums.numbers[1]));
  }

  Audit withLogLikelihood(double value, double error) {
    return new Audit(variance, bias, value, error);
  }

  /** The simulation's root mean square effect on each of the functions that {@code map} holds. */
  double[] errors(double[][] map) {
    double[] errors = biases(map);
    Arrays.setAll(
        errors, k -> Math.sqrt(errors[k] * errors[k] + Math.max(0, quadratic(variance, map[k]))));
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

  static double quadratic(double[][] matrix, double[] vector) {
    return Vectors.dot(vector, Vectors.times(matrix, vector));
  }

  private static final class Replicator implements Likelihood.Visitor {
    private final Likelihood likelihood;
    private final UnitScore scores;
    private final Effort effort;
    private final RegionScorer scorer;
    private final RegionScorer longerChains;
    private final double[][] score;
    private final double[] logProbability;
    private final double[] other;

    Replicator(Likelihood likelihood, UnitScore scores, Effort effort, int replicates) {
      this.likelihood = likelihood;
      this.scores = scores;
      this.effort = effort;
      scorer = likelihood.scorer(effort, scores);
      longerChains =
          effort.simulator() == Simulator.GIBBS
              ? likelihood.scorer(effort.withResamplings(2 * effort.resamplings()), scores)
              : null;
      score = new double[replicates][likelihood.parameters.size()];
      logProbability = new double[replicates];
      other = new double[likelihood.parameters.size()];
    }

    @Override
    public void visit(int unit, double logDensity, Sums sums) {
      int replicates = score.length;
      double weight = likelihood.sample.weights()[unit];
      int compared = Math.min(replicates, MOST_LONGER_CHAINS);
      double[] mean = new double[other.length];
      for (int r = 0; r < replicates; r++) {
        logProbability[r] = likelihood.simulate(scores, scorer, unit, r, score[r]);
        mean = Vectors.plus(mean, 1.0 / replicates, score[r]);
        if (longerChains != null && r < compared) {
          likelihood.simulate(scores, longerChains, unit, r, other);
          sums.addVector(weight / compared, Vectors.plus(score[r], -1, other));
        }
      }
      for (double[] replicate : score) {
        sums.addOuterProduct(weight * weight / (replicates - 1), Vectors.plus(replicate, -1, mean));
      }
      if (effort.simulator().givesLikelihood()) {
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
      sums.numbers[0] += weight * (logDensity + largest + Math.log(total / replicates));
      for (int r = 0; r < replicates; r++) {
        double excess = replicates * Math.exp(logProbability[r] - largest) / total - 1;
        sums.addVector(-weight * excess / (replicates - 1), score[r]);
        sums.numbers[1] += weight * weight * excess * excess / (replicates * (replicates - 1.0));
      }
    }
  }
}
