package org.ldvfit.duration;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.ldvfit.optim.Minimizer;
import org.ldvfit.optim.Minimum;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** Refits a model to resamples of its observations, or of its clusters. */
public final class Bootstrap {
  private static final int DRAWS_BETWEEN_CHECKS = 1 << 20;

  private final Model model;
  private final double[] start;
  private final int[] clusters;

  /** How many observations each row stands for; or a one for each cluster. */
  private final double[] copies;

  private final long sampleSize;

  /**
   * Without clusters, the model's weights must be whole numbers.
   *
   * @param clusters null, or each row's cluster, numbered from zero without gaps
   */
  public Bootstrap(Model model, double[] estimate, int[] clusters) {
    this.model = model;
    this.start = model.toWorking(estimate);
    this.clusters = clusters;
    if (clusters == null) {
      copies = model.weights();
    } else {
      copies = new double[Arrays.stream(clusters).max().orElseThrow() + 1];
      Arrays.fill(copies, 1);
    }
    sampleSize = Math.round(Arrays.stream(copies).sum());
  }

  /** A row of parameters for each replicate from the first on; NaN where there is no maximum. */
  public double[][] replicates(long seed, int first, int count, Work work) {
    double[][] rows = new double[count][];
    work.forEach(
        count,
        k -> {
          work.report("bootstrap sample " + (k + 1) + " of " + count);
          rows[k] = refit(resample(seed, first + k, work), work.nested());
        });
    return rows;
  }

  double[] resample(long seed, int index, Work work) {
    DiscreteSampler sampler = AliasMethodDiscreteSampler.of(Streams.of(seed, index), copies);
    double[] counts = new double[copies.length];
    for (long draw = 0; draw < sampleSize; draw++) {
      if (draw % DRAWS_BETWEEN_CHECKS == 0) {
        work.check();
      }
      counts[sampler.sample()]++;
    }
    if (clusters == null) {
      return counts;
    }
    double[] weights = new double[clusters.length];
    Arrays.setAll(weights, i -> model.weights()[i] * counts[clusters[i]]);
    return weights;
  }

  private double[] refit(double[] weights, Work work) {
    Minimum minimum =
        Minimizer.minimize(model.likelihood(weights, work), start, Fit.refitting(model), work);
    double[] parameters = model.fromWorking(minimum.point());
    if (!minimum.converged()
        || Diagnosis.flatness(model, minimum.point(), minimum.evaluation().hessian()).isPresent()) {
      Arrays.fill(parameters, Double.NaN);
    }
    return parameters;
  }
}
