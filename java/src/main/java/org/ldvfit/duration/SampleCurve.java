package org.ldvfit.duration;

import java.util.Arrays;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimand;
import org.ldvfit.model.Link;

/**
 * The survivor function or the hazard of a sample as a whole, which is what a distribution-free
 * estimate of it shows. With delayed entry, the hazard is averaged over the rows at risk.
 *
 * @param entries when each row came under observation
 * @param exits when each was last at risk
 */
public record SampleCurve(
    DurationPrediction rows,
    double[] weights,
    double[] entries,
    double[] exits,
    double[] times,
    boolean hazard)
    implements Estimand {
  @Override
  public Link link() {
    return hazard ? Link.Standard.LOG : Quantity.SURVIVAL_BY_HAZARD;
  }

  @Override
  public double[] values(double[] coefficients) {
    double first = Arrays.stream(entries).min().orElseThrow();
    boolean delayed = Arrays.stream(entries).anyMatch(entry -> entry > first);
    double[] start = hazardsTo(first, coefficients);
    double[] before = start;
    double accumulated = 0;
    double[] values = new double[times.length];
    for (int k = 0; k < times.length; k++) {
      double[] now = hazardsTo(times[k], coefficients);
      double[] present = new double[weights.length];
      double from = times[Math.max(k - 1, 0)];
      for (int i = 0; i < present.length; i++) {
        boolean atRisk = entries[i] < times[k] && exits[i] > from;
        present[i] = weights[i] * (delayed ? (atRisk ? 1 : 0) : Math.exp(start[i] - now[i]));
      }
      double total = Arrays.stream(present).sum();
      double[] shares = total > 0 ? present : weights;
      if (hazard) {
        values[k] =
            Math.log(mean(rows.of(Quantity.HAZARD, times[k]).quantities(coefficients), shares));
      } else {
        accumulated =
            delayed
                ? accumulated + mean(Vectors.plus(now, -1, before), shares)
                : -Math.log(total / Arrays.stream(weights).sum());
        values[k] = Math.log(Math.max(accumulated, Double.MIN_NORMAL));
      }
      before = now;
    }
    return values;
  }

  private double[] hazardsTo(double time, double[] coefficients) {
    double[] all = new double[weights.length];
    Arrays.fill(all, time);
    return rows.model().hazardsTo(all, rows.regressors(), coefficients);
  }

  private static double mean(double[] values, double[] weights) {
    return Vectors.dot(values, weights) / Arrays.stream(weights).sum();
  }
}
