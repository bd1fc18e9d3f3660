package org.ldvfit.normal;

/** Collects one set of draws of y from one region, by any of the three simulators. */
public interface RegionSampler {
  /** The region, and how many draws to take from it. */
  record Request(
      double[] lower, double[] upper, double[] mean, int count, boolean tilted, long seed) {}

  /**
   * Draws of y, column after column, with weights that sum to one.
   *
   * @param acceptanceRate NaN unless the simulator rejects
   * @param doubtful whether the chains have not mixed, or a few weights outweigh the rest
   */
  record Draws(double[] values, double[] weights, double acceptanceRate, boolean doubtful) {}

  Draws ghk();

  Draws gibbs(int resamplings);

  Draws acceptReject(boolean sequential);
}
