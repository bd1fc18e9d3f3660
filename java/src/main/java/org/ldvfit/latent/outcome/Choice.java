package org.ldvfit.latent.outcome;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.model.Inputs;
import org.ldvfit.work.Work;

/**
 * The alternative with the highest utility, (III.8). An observation is one alternative of one
 * chooser, and its value is 1 if it was chosen.
 */
class Choice implements Outcome {
  final double[] values;

  Choice(Inputs input) {
    values = input.doubles("value");
  }

  @Override
  public boolean isChoice() {
    return true;
  }

  /** Each alternative that was not chosen has a lower utility than the one that was. */
  @Override
  public Inequalities inequalities(Placement placement) {
    int[] chosen = new int[placement.units()];
    for (int row = 0; row < values.length; row++) {
      if (values[row] == 1) {
        chosen[placement.unit()[row]] = row;
      }
    }
    int[] losers = IntStream.range(0, values.length).filter(row -> values[row] == 0).toArray();
    return Inequalities.below(
        losers, Arrays.stream(losers).map(row -> chosen[placement.unit()[row]]).toArray());
  }

  @Override
  public double[][] predict(Target target, Latent latent, Work work) {
    if (target == Target.LINK) {
      return ChoiceShares.asColumn(latent.index());
    }
    ChoiceShares shares = new ChoiceShares(latent, work);
    return target == Target.CLASS
        ? ChoiceShares.likeliest(shares.expected(), latent.placement())
        : shares.expected();
  }

  @Override
  public Response response(Latent latent, Work work) {
    return new ChoiceShares(latent, work);
  }

  @Override
  public double[] observe(double[] draw, double[] thresholds, Placement placement) {
    int[] unit = placement.unit();
    double[] best = highest(draw, placement);
    return IntStream.range(0, draw.length)
        .mapToDouble(row -> draw[row] == best[unit[row]] ? 1 : 0)
        .toArray();
  }

  @Override
  public double observedClass(int row, Placement placement) {
    return values[row] == 1 ? placement.position()[row] : Double.NaN;
  }

  @Override
  public double equalShares(Placement placement, double[] rowWeights) {
    Placement.Grouping sets = placement.sorted();
    double sum = 0;
    for (int unit = 0; unit < sets.units(); unit++) {
      int[] rows = sets.of(unit);
      sum -= rowWeights[rows[0]] * Math.log(rows.length);
    }
    return sum;
  }

  /** With the same choice set for all, constants give the observed shares. */
  @Override
  public double constantsAlone(Placement placement, double[] rowWeights) {
    double[] counts = new double[(int) Arrays.stream(placement.position()).max().orElseThrow() + 1];
    if (placement.rows() != placement.units() * counts.length) {
      return Double.NaN;
    }
    for (int row = 0; row < values.length; row++) {
      counts[placement.level(row)] += values[row] * rowWeights[row];
    }
    double total = Arrays.stream(counts).sum();
    return Arrays.stream(counts).map(n -> n > 0 ? n * Math.log(n / total) : 0).sum();
  }

  /** The best utility in each set. */
  static double[] highest(double[] utilities, Placement placement) {
    double[] best = new double[placement.units()];
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    for (int row = 0; row < utilities.length; row++) {
      int set = placement.unit()[row];
      best[set] = Math.max(best[set], utilities[row]);
    }
    return best;
  }
}
