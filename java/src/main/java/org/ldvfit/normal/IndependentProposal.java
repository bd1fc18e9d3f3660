package org.ldvfit.normal;

import java.util.Arrays;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.work.Work;

/**
 * Method (a), (A2.16) to (A2.20). Each proposal variance is the coordinate's variance times its
 * row's sum of absolute correlations. The difference from the covariance is then diagonally
 * dominant, so the density ratio peaks at the mean, as the bound requires (footnote 29).
 */
final class IndependentProposal implements Proposal {
  private final Region region;
  private final Work work;
  private final TruncatedBatch batch;
  private final double[] spread;
  private final double[][] values;
  private final double[] uniform;
  private final double[] zero;

  IndependentProposal(Region region, Work work) {
    this.region = region;
    this.work = work;
    spread = new double[region.capacity()];
    values = new double[region.capacity()][region.lanes];
    uniform = new double[region.lanes];
    zero = new double[region.lanes];
    batch = new TruncatedBatch(region.lanes).with(uniform, null, null, null);
  }

  @Override
  public void prepare() {
    int size = region.size;
    double[][] root = new double[size][size];
    double[] sd = new double[size];
    for (int k = 0; k < size; k++) {
      for (int t = 0; t < size; t++) {
        region.predict(t, 1);
        region.innovation[t][0] = t == k ? 1 : 0;
        root[t][k] = region.value(t, 0);
      }
      sd[k] = Math.sqrt(Lanes.dot(root[k], root[k], size));
    }
    for (int t = 0; t < size; t++) {
      work.check();
      double sum = 0;
      for (int k = 0; k < size; k++) {
        sum += Math.abs(Lanes.dot(root[t], root[k], size)) / sd[k];
      }
      spread[t] = Math.sqrt(sd[t] * sum);
    }
  }

  @Override
  public void propose(Uniforms uniforms, int first, int count, double[] acceptance) {
    work.check();
    Arrays.fill(acceptance, 0, count, 0);
    for (int t = 0; t < region.size; t++) {
      uniforms.fill(t, first, count, uniform);
      batch.run(region.lower[t], region.upper[t], zero, spread[t], count);
      for (int i = 0; i < count; i++) {
        values[t][i] = spread[t] * batch.draw[i];
        acceptance[i] += batch.draw[i] * batch.draw[i];
      }
    }
    region.whiten(values, count);
    for (int i = 0; i < count; i++) {
      for (int t = 0; t < region.size; t++) {
        acceptance[i] -= region.innovation[t][i] * region.innovation[t][i];
      }
      acceptance[i] = Math.exp(0.5 * acceptance[i]);
    }
  }
}
