package org.ldvfit.npmle.uncertainty;

import java.util.Arrays;
import java.util.List;
import org.ldvfit.npmle.curve.Bounds;
import org.ldvfit.work.Work;

/**
 * Bootstrap limits for a distribution function at some points. Where a replicate is not unique at a
 * point, its lower bound goes into the lower limit and its upper bound into the upper limit.
 */
public record ConfidenceBand(Bounds estimate, double[] low, double[] high) {
  /** What a replicate keeps: its lower bounds at the points, and then its upper bounds. */
  public static double[] statistics(Bounds bounds) {
    int points = bounds.lower().length;
    double[] row = Arrays.copyOf(bounds.lower(), 2 * points);
    System.arraycopy(bounds.upper(), 0, row, points, points);
    return row;
  }

  /** The number of those statistics for each group. */
  public static int[] widths(List<double[]> points) {
    return points.stream().mapToInt(at -> 2 * at.length).toArray();
  }

  /** Percentile limits, which hold at each point on its own. */
  public static ConfidenceBand pointwise(
      Bounds estimate, BootstrapTable table, int group, double level, Work work) {
    int points = estimate.lower().length;
    int[] kept = table.converged(group);
    double[] low = new double[points];
    double[] high = new double[points];
    work.forEach(
        points,
        k -> {
          low[k] = Percentiles.of(table.column(group, k, kept), (1 - level) / 2);
          high[k] = Percentiles.of(table.column(group, points + k, kept), (1 + level) / 2);
        });
    return new ConfidenceBand(estimate, low, high);
  }

  /**
   * Limits that hold at all the points at once. Their distance from the estimate is a percentile of
   * the replicates' greatest distances from it.
   */
  public static ConfidenceBand simultaneous(
      Bounds estimate, BootstrapTable table, int group, double level) {
    double[] fitted = statistics(estimate);
    int[] kept = table.converged(group);
    double[] distance = new double[kept.length];
    for (int k = 0; k < fitted.length; k++) {
      double[] column = table.column(group, k, kept);
      for (int r = 0; r < column.length; r++) {
        distance[r] = Math.max(distance[r], Math.abs(column[r] - fitted[k]));
      }
    }
    double width = Percentiles.of(distance, level);
    return new ConfidenceBand(
        estimate,
        Arrays.stream(estimate.lower()).map(value -> Math.max(0, value - width)).toArray(),
        Arrays.stream(estimate.upper()).map(value -> Math.min(1, value + width)).toArray());
  }
}
