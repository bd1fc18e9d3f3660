package org.ldvfit.bridge;

import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** Rows of standard normal draws for Krinsky and Robb's method, each from its own stream. */
final class DurationDraws implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    int count = input.integer("count");
    int size = input.integer("size");
    int seed = input.integer("seed");
    int first = input.integer("first");
    double[] draws = new double[Math.multiplyExact(count, size)];
    for (int i = 0; i < count; i++) {
      work.check();
      ZigguratSampler normal = ZigguratSampler.NormalizedGaussian.of(Streams.of(seed, first + i));
      for (int j = 0; j < size; j++) {
        draws[i + j * count] = normal.sample();
      }
    }
    return new Bundle().putMatrix("draws", draws, count, size);
  }
}
