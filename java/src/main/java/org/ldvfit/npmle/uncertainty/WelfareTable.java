package org.ldvfit.npmle.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.normal.Normal;
import org.ldvfit.npmle.curve.WelfareStatistics;
import org.ldvfit.work.Work;

/** The statistics of each group, and then of a difference of two, with errors and limits. */
public final class WelfareTable {
  private WelfareTable() {}

  /** One statistic. A figure that cannot be had is NaN. */
  public record Row(double estimate, double error, double low, double high) {
    public Row {
      error = Double.isFinite(estimate) ? error : Double.NaN;
    }
  }

  /** Two groups, numbered from zero: the statistics of the first less those of the second. */
  public record Difference(int first, int second) {}

  /** Normal intervals. The groups are independent, so the variances of a difference add. */
  public static List<Row> normal(
      List<WelfareStatistics> estimates,
      List<WelfareStatistics> errors,
      Optional<Difference> difference,
      double level) {
    double z = -Normal.quantileOfLog(Math.log((1 - level) / 2));
    List<Row> rows = new ArrayList<>();
    for (int g = 0; g < estimates.size(); g++) {
      for (int k = 0; k < WelfareStatistics.COUNT; k++) {
        rows.add(normalRow(estimates.get(g).toArray()[k], errors.get(g).toArray()[k], z));
      }
    }
    for (int k = 0; difference.isPresent() && k < WelfareStatistics.COUNT; k++) {
      Row a = rows.get(difference.get().first() * WelfareStatistics.COUNT + k);
      Row b = rows.get(difference.get().second() * WelfareStatistics.COUNT + k);
      rows.add(normalRow(a.estimate() - b.estimate(), Math.hypot(a.error(), b.error()), z));
    }
    return rows;
  }

  private static Row normalRow(double estimate, double error, double z) {
    return new Row(estimate, error, estimate - z * error, estimate + z * error);
  }

  /** Percentile intervals. A difference uses the replicates in which both fits converged. */
  public static List<Row> percentile(
      List<WelfareStatistics> estimates,
      BootstrapTable table,
      Optional<Difference> difference,
      double level,
      Work work) {
    List<Row> rows = new ArrayList<>();
    for (int g = 0; g < estimates.size(); g++) {
      int[] kept = table.converged(g);
      for (int k = 0; k < WelfareStatistics.COUNT; k++) {
        work.check();
        rows.add(percentileRow(estimates.get(g).toArray()[k], table.column(g, k, kept), level));
      }
    }
    if (difference.isPresent()) {
      int a = difference.get().first();
      int b = difference.get().second();
      int[] kept =
          Arrays.stream(table.converged(a)).filter(r -> table.hasConverged(b, r)).toArray();
      double[] estimate = Vectors.plus(estimates.get(a).toArray(), -1, estimates.get(b).toArray());
      for (int k = 0; k < WelfareStatistics.COUNT; k++) {
        work.check();
        double[] values = Vectors.plus(table.column(a, k, kept), -1, table.column(b, k, kept));
        rows.add(percentileRow(estimate[k], values, level));
      }
    }
    return rows;
  }

  /**
   * A replicate that is unbounded both ways could be anything, so it counts against both limits.
   */
  private static Row percentileRow(double estimate, double[] values, double level) {
    return new Row(
        estimate,
        standardDeviation(values),
        Percentiles.of(undefinedAs(Double.NEGATIVE_INFINITY, values), (1 - level) / 2),
        Percentiles.of(undefinedAs(Double.POSITIVE_INFINITY, values), (1 + level) / 2));
  }

  private static double[] undefinedAs(double replacement, double[] values) {
    return Arrays.stream(values).map(value -> Double.isNaN(value) ? replacement : value).toArray();
  }

  private static double standardDeviation(double[] values) {
    if (!Vectors.isFinite(values)) {
      return Double.POSITIVE_INFINITY;
    }
    if (values.length < 2) {
      return Double.NaN;
    }
    // Measured from the first value, equal values have a deviation of exactly zero.
    double[] shifted = Arrays.stream(values).map(value -> value - values[0]).toArray();
    double mean = Arrays.stream(shifted).sum() / values.length;
    double squares = Arrays.stream(shifted).map(value -> (value - mean) * (value - mean)).sum();
    return Math.sqrt(squares / (values.length - 1));
  }
}
