package org.ldvfit.latent.solve;

import org.ldvfit.linalg.Vectors;

/**
 * A sample's independent units.
 *
 * @param rank each unit's place in an order by content, which picks its random numbers: so neither
 *     the ids nor the order of the rows can change a fit
 * @param rows how many rows they have in all, which measures the cost of a draw
 */
public record Units(double[] weights, int[] rank, int rows) {
  public int count() {
    return weights.length;
  }

  public double totalWeight() {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    return total;
  }

  /** Whether one evaluation with so many draws takes long enough for users to notice a few. */
  boolean areCostly(int draws) {
    return (long) draws * rows >= 1 << 21;
  }

  /** With fewer rows any search takes little time, and none need be cut short. */
  boolean areMany() {
    return rows >= 1000;
  }

  /** How many equally weighted units would average out simulation error as well as these do. */
  double effectiveUnits() {
    return Math.pow(totalWeight(), 2) / Vectors.dot(weights, weights);
  }
}
