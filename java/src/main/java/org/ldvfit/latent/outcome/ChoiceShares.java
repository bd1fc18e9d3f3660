package org.ldvfit.latent.outcome;

import java.util.Arrays;
import org.ldvfit.latent.errors.FittedErrors;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.work.Work;

/**
 * Each alternative's probability of being the best in its choice set. Each is simulated on its own,
 * and a set's are then scaled to add up to one. A missing utility makes its whole set NaN.
 */
public final class ChoiceShares implements Outcome.Response {
  private final Placement placement;
  private final Placement.Grouping sets;
  private final FittedErrors.Probability[] simulated;
  private final double[] shares;

  ChoiceShares(Latent latent, Work work) {
    placement = latent.placement();
    sets = placement.sorted();
    double[] known = Arrays.stream(latent.index()).map(v -> Double.isNaN(v) ? 0 : v).toArray();
    simulated = latent.errors().probabilities(known.length, row -> beaten(row).less(known), work);
    double[] raw = new double[known.length];
    Arrays.setAll(
        raw,
        row -> Double.isNaN(latent.index()[row]) ? Double.NaN : Math.exp(simulated[row].log()));
    double[] totals = setTotals(raw);
    shares = new double[raw.length];
    Arrays.setAll(shares, row -> raw[row] / totals[placement.unit()[row]]);
  }

  public static double[][] asColumn(double[] values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }

  /** That every other alternative of the set lies below this one. */
  private Inequalities beaten(int winner) {
    int[] set = sets.of(placement.unit()[winner]);
    int[] others = new int[set.length - 1];
    for (int k = 0, next = 0; k < set.length; k++) {
      if (set[k] != winner) {
        others[next++] = set[k];
      }
    }
    int[] winners = new int[others.length];
    Arrays.fill(winners, winner);
    return Inequalities.below(others, winners);
  }

  private double[] setTotals(double[] values) {
    double[] totals = new double[sets.units()];
    for (int row = 0; row < values.length; row++) {
      totals[placement.unit()[row]] += values[row];
    }
    return totals;
  }

  @Override
  public double[][] expected() {
    return asColumn(shares);
  }

  /** For each row, the likeliest alternative of its set. */
  public static double[][] likeliest(double[][] column, Placement placement) {
    double[] shares = Arrays.stream(column).mapToDouble(row -> row[0]).toArray();
    Placement.Grouping sets = placement.sorted();
    double[] levels = new double[shares.length];
    for (int unit = 0; unit < sets.units(); unit++) {
      int[] rows = sets.of(unit);
      int best = Arrays.stream(rows).reduce((a, b) -> shares[b] > shares[a] ? b : a).orElseThrow();
      for (int row : rows) {
        levels[row] = Double.isNaN(shares[best]) ? Double.NaN : placement.position()[best];
      }
    }
    return asColumn(levels);
  }

  /**
   * A change in the utilities shifts the bounds of each simulated region, and so multiplies its
   * probability by one plus a relative change r. After scaling, a share s changes by s times the
   * excess of its r over the set's average r, weighted by the shares.
   */
  @Override
  public double[][] derivative(double[] from, double[] to, double[] steps) {
    double[] change = new double[shares.length];
    Arrays.setAll(change, row -> (to[row] - from[row]) / steps[row]);
    double[] gains = new double[shares.length];
    for (int row = 0; row < shares.length; row++) {
      Inequalities region = beaten(row);
      for (int k = 0; k < region.count(); k++) {
        gains[row] -= shares[row] * simulated[row].shiftScores()[k] * region.apply(k, change, 0);
      }
    }
    double[] totals = setTotals(gains);
    Arrays.setAll(change, row -> gains[row] - shares[row] * totals[placement.unit()[row]]);
    return asColumn(change);
  }
}
