package org.ldvfit.latent;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.outcome.Outcome;
import org.ldvfit.latent.outcome.Target;
import org.ldvfit.work.Work;

/**
 * How well a fit classifies, and the baselines that have a closed form. What does not apply is NaN.
 *
 * @param correct the share of observations whose likeliest class is the one seen
 * @param commonest the share that always guessing each equation's commonest class gets right
 */
public record FitMeasures(
    double correct, double commonest, double equalShares, double constantsAlone) {
  /**
   * Measures a fit on its own observations.
   *
   * @param equations the equation of each observation, numbered from zero
   */
  public static FitMeasures of(
      LatentPrediction model, double[] coefficients, double[] weights, int[] equations, Work work) {
    Outcome outcome = model.outcome();
    Placement placement = model.placement();
    double[] likeliest = model.of(Target.CLASS, false, work).values(coefficients);
    Map<Integer, Map<Double, Double>> counts = new HashMap<>();
    double correct = 0;
    double total = 0;
    for (int row = 0; row < weights.length; row++) {
      double seen = outcome.observedClass(row, placement);
      if (!Double.isNaN(seen)) {
        total += weights[row];
        correct += seen == likeliest[row] ? weights[row] : 0;
        counts
            .computeIfAbsent(equations[row], k -> new HashMap<>())
            .merge(seen, weights[row], Double::sum);
      }
    }
    double commonest =
        counts.values().stream().mapToDouble(own -> Collections.max(own.values())).sum();
    return new FitMeasures(
        correct / total,
        commonest / total,
        outcome.equalShares(placement, weights),
        outcome.constantsAlone(placement, weights));
  }
}
