package org.ldvfit.model;

import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ldvfit.optim.Objective;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** A model with its data: a sum of log-likelihoods over independent, weighted units. */
public interface LikelihoodModel {
  ParameterLayout layout();

  /** Each unit's weight in the fit. */
  double[] weights();

  double[] toWorking(double[] coefficients);

  Report report(double[] point);

  /**
   * Minus the log-likelihood under these weights, in working parameters. A simulated one holds its
   * draws fixed, and is most accurate near the anchor.
   */
  Objective objective(double[] weights, double[] anchor, Work work);

  /** The values of {@link Scores} at a working point. */
  double[] scores(double[] point, Work work);

  /** The coefficients under other weights, unless that fit does not converge. */
  Optional<double[]> refit(double[] weights, double[] start, long seed, Work work);

  /** The units in the order in which a bootstrap draws them. */
  default int[] resamplingOrder() {
    return IntStream.range(0, weights().length).toArray();
  }

  /** The random numbers that choose a replicate's units. A seed keeps its resamples for good. */
  default UniformRandomProvider resamplingStream(long seed, int replicate) {
    return Streams.of(seed, replicate);
  }
}
