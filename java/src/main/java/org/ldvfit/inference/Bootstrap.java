package org.ldvfit.inference;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToLongFunction;
import org.ldvfit.model.LikelihoodModel;
import org.ldvfit.work.Work;

/** Refits a model to replicates of its sample. */
public record Bootstrap(LikelihoodModel model, double[] estimate, Resampling resampling) {
  /**
   * The coefficients of each replicate from the first on; NaN for one that did not converge.
   *
   * @param seeds for each replicate, the seed of its draws if the model is simulated
   */
  public double[][] replicates(int first, int count, IntToLongFunction seeds, Work work) {
    double[][] rows = new double[count][];
    double[] failed = new double[estimate.length];
    Arrays.fill(failed, Double.NaN);
    AtomicInteger done = new AtomicInteger();
    work.forEach(
        count,
        k -> {
          double[] weights = resampling.weights(first + k, work);
          rows[k] =
              model
                  .refit(weights, estimate, seeds.applyAsLong(first + k), work.nested())
                  .orElse(failed);
          work.report("replicate " + done.incrementAndGet() + " of " + count);
        });
    return rows;
  }
}
