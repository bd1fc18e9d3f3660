package org.ldvfit.inference;

import java.util.Arrays;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimand;
import org.ldvfit.work.Work;

/** Replicates of the coefficients, by bootstrap or from their normal approximation, a row each. */
public record Replicates(double[][] rows) {
  /** The numbers that are held at once while an estimand is evaluated. */
  private static final long MOST_NUMBERS = 1 << 25;

  public double[][] variance() {
    int size = rows[0].length;
    double[] mean = new double[size];
    for (double[] row : rows) {
      mean = Vectors.plus(mean, 1.0 / rows.length, row);
    }
    double[][] variance = new double[size][size];
    for (double[] row : rows) {
      double[] away = Vectors.plus(row, -1, mean);
      for (int i = 0; i < size; i++) {
        variance[i] = Vectors.plus(variance[i], away[i] / (rows.length - 1), away);
      }
    }
    return variance;
  }

  /** The standard deviation and the percentiles of an estimand over the replicates. */
  public Spread of(Estimand estimand, double[] coefficients, double level, Work work) {
    Spread spread = Spread.around(estimand.quantities(coefficients));
    int size = spread.estimate().length;
    int batch = (int) Math.max(1, MOST_NUMBERS / rows.length);
    for (int first = 0; first < size; first += batch) {
      int from = first;
      double[][] values = new double[Math.min(batch, size - from)][rows.length];
      work.forEach(
          rows.length,
          r -> {
            double[] quantities = estimand.quantities(rows[r]);
            for (int k = 0; k < values.length; k++) {
              values[k][r] = quantities[from + k];
            }
          });
      for (int k = 0; k < values.length; k++) {
        double[] sorted = Arrays.stream(values[k]).sorted().toArray();
        spread.error()[from + k] = standardDeviation(sorted);
        spread.low()[from + k] = percentile(sorted, (1 - level) / 2);
        spread.high()[from + k] = percentile(sorted, (1 + level) / 2);
      }
    }
    return spread;
  }

  private static double standardDeviation(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    if (Double.isInfinite(mean)) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.sqrt(
        Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
            / (values.length - 1));
  }

  /** R's default quantile, which copes with infinite values. Any NaN, sorted last, gives NaN. */
  private static double percentile(double[] sorted, double share) {
    if (Double.isNaN(sorted[sorted.length - 1])) {
      return Double.NaN;
    }
    double place = share * (sorted.length - 1);
    int below = (int) place;
    double part = place - below;
    return part == 0 ? sorted[below] : (1 - part) * sorted[below] + part * sorted[below + 1];
  }
}
