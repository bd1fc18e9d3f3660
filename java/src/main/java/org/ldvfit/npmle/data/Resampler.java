package org.ldvfit.npmle.data;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws resamples as multinomial counts of the distinct rows, in a time that barely depends on N.
 */
public final class Resampler {
  /** Below this mean, searching from zero is quicker than finding the probability of the mode. */
  private static final double SMALL_MEAN = 20;

  private final IntervalSample distinct;
  private final double[] weightFrom;

  public Resampler(IntervalSample sample) {
    distinct = sample.aggregated();
    weightFrom = Sums.tails(distinct.weight);
  }

  public double total() {
    return weightFrom[0];
  }

  public IntervalSample draw(long size, UniformRandomProvider random) {
    double[] counts = new double[distinct.rows()];
    long left = size;
    for (int i = 0; i < counts.length && left > 0; i++) {
      long count = binomial(left, distinct.weight[i] / weightFrom[i], random);
      counts[i] = (double) count;
      left -= count;
    }
    return distinct.reweighted(counts);
  }

  /** Inversion, searching outward. Commons RNG has no binomial sampler. */
  static long binomial(long trials, double chance, UniformRandomProvider random) {
    if (chance > 0.5) {
      return trials - binomial(trials, 1 - chance, random);
    }
    if (chance == 0) {
      return 0;
    }
    double n = (double) trials;
    double odds = chance / (1 - chance);
    double start = n * chance < SMALL_MEAN ? 0 : Math.floor((n + 1) * chance);
    double logAtStart = (n - start) * Math.log1p(-chance);
    if (start > 0) {
      logAtStart +=
          start * Math.log(chance) - LogBeta.value(start + 1, n - start + 1) - Math.log(n + 1);
    }
    double atStart = Math.exp(logAtStart);
    // Rounding can leave the probabilities just short of one. A draw beyond them is made again.
    while (true) {
      double left = random.nextDouble() - atStart;
      if (left < 0) {
        return (long) start;
      }
      double up = atStart;
      double down = atStart;
      for (double step = 1; up + down > Double.MIN_NORMAL; step++) {
        up *= odds * (n - start - step + 1) / (start + step);
        left -= up;
        if (left < 0) {
          return (long) (start + step);
        }
        down *= (start - step + 1) / (odds * (n - start + step));
        left -= down;
        if (left < 0) {
          return (long) (start - step);
        }
      }
    }
  }
}
