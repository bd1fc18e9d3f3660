package org.ldvfit.inference;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.ldvfit.model.LikelihoodModel;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/**
 * Refits a model to resamples of its units, or of their clusters. A resample is a set of weights.
 */
public final class Bootstrap {
  private final LikelihoodModel model;
  private final double[] estimate;

  /** What is drawn: each unit's cluster, or else its place in the model's order. */
  private final int[] groups;

  /** How many independent copies each group stands for. */
  private final double[] copies;

  private final boolean clustered;

  /**
   * Without clusters, the model's weights must be whole numbers.
   *
   * @param clusters null, or each unit's cluster, numbered from zero without gaps
   */
  public Bootstrap(LikelihoodModel model, double[] estimate, int[] clusters) {
    this.model = model;
    this.estimate = estimate;
    clustered = clusters != null;
    if (clustered) {
      groups = clusters;
      copies = new double[Arrays.stream(clusters).max().orElseThrow() + 1];
      Arrays.fill(copies, 1);
    } else {
      int[] order = model.resamplingOrder();
      groups = new int[order.length];
      copies = new double[order.length];
      for (int place = 0; place < order.length; place++) {
        groups[order[place]] = place;
        copies[place] = model.weights()[order[place]];
      }
    }
  }

  /** The coefficients of each replicate from the first on; NaN for one that did not converge. */
  public double[][] replicates(long seed, int first, int count, Work work) {
    double[][] rows = new double[count][];
    double[] failed = new double[estimate.length];
    Arrays.fill(failed, Double.NaN);
    AtomicInteger done = new AtomicInteger();
    work.forEach(
        count,
        k -> {
          double[] weights = resample(seed, first + k, work);
          long own = Streams.derive(Streams.derive(seed, first + k), 1);
          rows[k] = model.refit(weights, estimate, own, work.nested()).orElse(failed);
          work.report("bootstrap replicate " + done.incrementAndGet() + " of " + count);
        });
    return rows;
  }

  /** The units' weights in one replicate. */
  public double[] resample(long seed, int replicate, Work work) {
    DiscreteSampler sampler =
        AliasMethodDiscreteSampler.of(model.resamplingStream(seed, replicate), copies);
    double[] counts = new double[copies.length];
    for (long left = Math.round(Arrays.stream(copies).sum()); left > 0; left--) {
      work.check();
      counts[sampler.sample()]++;
    }
    double[] weights = new double[groups.length];
    Arrays.setAll(weights, unit -> counts[groups[unit]] * (clustered ? model.weights()[unit] : 1));
    return weights;
  }
}
