package org.ldvfit.npmle.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldvfit.npmle.Samples;
import org.ldvfit.work.Streams;

/** The draws of the bootstrap. */
class ResamplerTest {
  @ParameterizedTest
  @CsvSource({"1, 0.3", "12, 0.9", "41, 0.5", "1043, 0.11", "1000000, 0.000002", "2000000, 0.7"})
  void binomialDrawsFollowCommonsMath(int trials, double chance) {
    int draws = 40_000;
    UniformRandomProvider random = Streams.of(8, trials);
    int[] counts = new int[trials + 1];
    for (int k = 0; k < draws; k++) {
      counts[(int) Resampler.binomial(trials, chance, random)]++;
    }
    BinomialDistribution exact = new BinomialDistribution(null, trials, chance);
    double difference = 0;
    for (int k = 0; k <= trials; k++) {
      difference += (double) counts[k] / draws - exact.probability(k);
      // Kolmogorov's bound, exceeded once in a thousand.
      assertTrue(Math.abs(difference) < 1.95 / Math.sqrt(draws));
    }
  }

  @Test
  void countsHaveTheMultinomialMoments() {
    Resampler resampler = new Resampler(Samples.tableOne());
    int draws = 40_000;
    double mean = 0;
    double product = 0;
    for (int k = 0; k < draws; k++) {
      double[] counts = resampler.draw(15, Streams.of(9, k)).weight;
      assertEquals(15, Sums.total(counts));
      mean += counts[3] / draws;
      product += (counts[1] - 6) * (counts[2] - 5) / draws;
    }
    assertEquals(2, mean, 0.03);
    assertEquals(-6.0 * 5 / 15, product, 0.08);
  }
}
