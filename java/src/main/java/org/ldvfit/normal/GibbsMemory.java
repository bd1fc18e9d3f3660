package org.ldvfit.normal;

import org.ldvfit.linalg.Lanes;
import org.ldvfit.work.Work;

/**
 * Foresees whether {@link Gibbs} will forget its start. Without bounds, the gap between two chains
 * on the same random numbers shrinks by a sweep of the conditional means, which is cheap to follow.
 * Bounds on single coordinates only loosen their dependence on each other.
 */
final class GibbsMemory {
  /** Random gaps, enough that the slowest direction has its share in some. */
  private static final int PROBES = 8;

  /** In standard deviations. */
  private static final double FORGOTTEN = 0.03;

  private GibbsMemory() {}

  /**
   * Whether the rounds suffice. The box's lanes are overwritten.
   *
   * @param distance how many standard deviations the start may be off
   */
  static boolean fades(Region box, double distance, int rounds, Work work) {
    double[][] gaps = new double[box.size][PROBES];
    double[] scratch = new double[PROBES];
    for (int t = 0; t < box.size; t++) {
      box.predict(t, PROBES);
      Uniforms.independent(0).fill(t, 0, PROBES, scratch);
      NormalTables.quantile(scratch, PROBES, box.innovation[t], null);
      Lanes.combine(1, box.mean[t], box.sd[t], box.innovation[t], PROBES, gaps[t]);
    }
    Region.Conditionals conditionals = box.conditionals();
    for (int round = 0; round < rounds; round++) {
      work.check();
      for (int t = 0; t < box.size; t++) {
        conditionals.mean(t, gaps, PROBES, scratch);
        System.arraycopy(scratch, 0, gaps[t], 0, PROBES);
      }
      box.whiten(gaps, PROBES);
      double squares = 0;
      for (int t = 0; t < box.size; t++) {
        squares += Lanes.dot(box.innovation[t], box.innovation[t], PROBES);
      }
      if (distance * Math.sqrt(squares / PROBES) < FORGOTTEN) {
        return true;
      }
    }
    return false;
  }
}
