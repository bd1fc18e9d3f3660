package org.ldvfit.mss;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** Refits on samples of whole units, drawn with replacement. A sample is a set of new weights. */
public final class UnitBootstrap {
  private UnitBootstrap() {}

  /** The estimates of replicates {@code first} on; NaN for one that did not converge. */
  public static double[][] run(Estimator estimator, long seed, int first, int count, Work work) {
    double[][] estimates = new double[count][];
    AtomicInteger done = new AtomicInteger();
    work.forEach(
        count,
        k -> {
          estimates[k] = replicate(estimator, Streams.derive(seed, first + k), work.nested());
          work.report("bootstrap replicate " + done.incrementAndGet() + " of " + count);
        });
    return estimates;
  }

  private static double[] replicate(Estimator estimator, long seed, Work work) {
    Sample sample = estimator.sample();
    Estimator resampled =
        new Estimator(
            sample.reweighted(resample(sample, seed, work)),
            estimator.covariance(),
            estimator.freeScale(),
            estimator.options().withSeed(Streams.derive(seed, 1)));
    double[] failed = new double[estimator.options().start().length];
    Arrays.fill(failed, Double.NaN);
    try {
      Fit fit = resampled.fit(work);
      return fit.outcome() == Fit.Outcome.CONVERGED ? fit.estimate() : failed;
    } catch (Refusal e) {
      return failed;
    }
  }

  /** Draws in the order of the ranks, so that the ids do not change a replicate. */
  private static double[] resample(Sample sample, long seed, Work work) {
    int[] rank = sample.rank();
    double[] byRank = new double[rank.length];
    for (int unit = 0; unit < rank.length; unit++) {
      byRank[rank[unit]] = sample.weights()[unit];
    }
    DiscreteSampler sampler = AliasMethodDiscreteSampler.of(Streams.of(seed, 0), byRank);
    double[] counts = new double[rank.length];
    for (long left = Math.round(sample.totalWeight()); left > 0; left--) {
      work.check();
      counts[sampler.sample()]++;
    }
    Arrays.setAll(byRank, unit -> counts[rank[unit]]);
    return byRank;
  }
}
