package org.ldvfit.inference;

import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** Krinsky and Robb's replicates: draws from the coefficients' normal approximation. */
public final class KrinskyRobb {
  private KrinskyRobb() {}

  /** A row for each replicate from the first on. Each has its own stream of random numbers. */
  public static double[][] replicates(
      double[] coefficients, double[][] variance, long seed, int first, int count, Work work) {
    double[][] directions = VarianceRoot.columns(variance);
    double[][] rows = new double[count][];
    for (int r = 0; r < count; r++) {
      work.check();
      ZigguratSampler normal = ZigguratSampler.NormalizedGaussian.of(Streams.of(seed, first + r));
      rows[r] = coefficients;
      for (double[] direction : directions) {
        rows[r] = Vectors.plus(rows[r], normal.sample(), direction);
      }
    }
    return rows;
  }
}
