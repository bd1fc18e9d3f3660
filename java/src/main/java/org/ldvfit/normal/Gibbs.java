package org.ldvfit.normal;

import java.util.Arrays;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.work.Work;

/**
 * Simulator (2): independent Gibbs chains, each started at a GHK draw, of which only the terminal
 * state is kept. Every step inverts a fixed uniform, so the draws are continuous in the parameters.
 */
public final class Gibbs {
  private final Region region;
  private final Work work;
  private final Ghk ghk;
  private final TruncatedBatch batch;
  private final double[][] values;
  private final double[] uniform;
  private final double[] centre;
  private final double[] weights;

  public Gibbs(Region region, Work work) {
    this.region = region;
    this.work = work;
    ghk = new Ghk(region, work);
    values = new double[region.capacity()][region.lanes];
    uniform = new double[region.lanes];
    centre = new double[region.lanes];
    weights = new double[region.lanes];
    batch = new TruncatedBatch(region.lanes).with(uniform, null, null, null);
  }

  /**
   * Runs {@code draws} chains for this many resamplings. Rounds are numbered back from the last, so
   * longer chains end on the same uniforms, and differ from shorter ones by little but their bias.
   */
  public void sample(Tilt start, Uniforms uniforms, int draws, int resamplings, Sink sink) {
    int size = region.size;
    Region.Conditionals conditionals = region.conditionals();
    Uniforms opening =
        (t, first, count, out) -> uniforms.fill(resamplings * size + t, first, count, out);
    Arrays.fill(weights, 1.0 / draws);
    for (int first = 0; first < draws; first += region.lanes) {
      int count = Math.min(region.lanes, draws - first);
      ghk.sweep(start, opening, first, count, Ghk.Keep.DRAWS);
      for (int t = 0; t < size; t++) {
        Lanes.combine(1, region.mean[t], region.sd[t], region.innovation[t], count, values[t]);
      }
      // A single coordinate has no others to depend on, so its last round is all that counts.
      for (int round = size == 1 ? 0 : resamplings - 1; round >= 0; round--) {
        work.check();
        for (int t = 0; t < size; t++) {
          conditionals.mean(t, values, count, centre);
          uniforms.fill(round * size + t, first, count, uniform);
          batch.run(region.lower[t], region.upper[t], centre, conditionals.sd(t), count);
          Lanes.combine(1, centre, conditionals.sd(t), batch.draw, count, values[t]);
        }
      }
      region.whiten(values, count);
      sink.accept(count, weights, first == 0 ? 0 : 1);
    }
  }
}
