package org.ldvfit.latent.outcome;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Inputs;

/**
 * The order of the utilities, as far as it is known. An observation's value is its rank in its set,
 * from 1 without gaps, or 0 if it lies below all that were ranked. Predictions are of coming first.
 */
final class Ranking extends Choice {
  Ranking(Inputs input) {
    super(input);
  }

  /** Each alternative lies below the one ranked just before it, or else below the last ranked. */
  @Override
  public Inequalities inequalities(Placement placement) {
    Placement.Grouping sets = placement.sorted();
    int[] rival = new int[values.length];
    for (int set = 0; set < sets.units(); set++) {
      int[] rows = sets.of(set);
      int[] atRank = new int[rows.length + 1];
      for (int row : rows) {
        atRank[(int) values[row]] = row;
      }
      int last = ranked(rows);
      for (int row : rows) {
        rival[row] = atRank[values[row] == 0 ? last : (int) values[row] - 1];
      }
    }
    int[] losers = IntStream.range(0, values.length).filter(row -> values[row] != 1).toArray();
    return Inequalities.below(losers, Arrays.stream(losers).map(row -> rival[row]).toArray());
  }

  private int ranked(int[] rows) {
    return (int) Arrays.stream(rows).filter(row -> values[row] > 0).count();
  }

  /** Complete rankings. */
  @Override
  public double[] observe(double[] draw, double[] thresholds, Placement placement) {
    Placement.Grouping sets =
        new Placement(placement.unit(), Vectors.times(-1, draw), null).sorted();
    double[] ranks = new double[draw.length];
    for (int k = 0; k < ranks.length; k++) {
      int row = sets.order()[k];
      ranks[row] = k + 1 - sets.start()[placement.unit()[row]];
    }
    return ranks;
  }

  @Override
  public double equalShares(Placement placement, double[] rowWeights) {
    Placement.Grouping sets = placement.sorted();
    double sum = 0;
    for (int set = 0; set < sets.units(); set++) {
      int[] rows = sets.of(set);
      for (int stage = ranked(rows) - 1; stage >= 0; stage--) {
        sum -= rowWeights[rows[0]] * Math.log(rows.length - stage);
      }
    }
    return sum;
  }

  @Override
  public double constantsAlone(Placement placement, double[] rowWeights) {
    return Double.NaN;
  }
}
