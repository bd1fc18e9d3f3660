package org.ldvfit.bridge;

import java.util.Arrays;
import org.ldvfit.normal.Truncated;
import org.ldvfit.work.Work;

/** The mean of a standard normal variable within each of some intervals, however far out. */
final class TruncatedMeans implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    double[] lower = input.doubles("lower");
    double[] upper = input.doubles("upper");
    double[] means = new double[lower.length];
    Arrays.setAll(
        means, i -> lower[i] == upper[i] ? lower[i] : Truncated.between(lower[i], upper[i]).mean());
    return new Bundle().put("means", means);
  }
}
