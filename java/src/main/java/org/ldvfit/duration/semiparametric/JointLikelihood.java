package org.ldvfit.duration.semiparametric;

import java.util.Arrays;
import org.ldvfit.model.Regressors;
import org.ldvfit.work.Work;

/**
 * The log-likelihood in the levels and the coefficients, at the point to which it was last moved.
 */
final class JointLikelihood {
  final Nodes nodes;
  final Regressors regressors;
  final double totalWeight;
  private final Proportion proportion;
  private final Work work;

  double[] levels;
  double[] coefficients;
  double value;

  /** The derivative in each level. */
  final double[] gradient;

  /** Minus the second derivative in each level. */
  final double[] diagonal;

  /** For each of the terms that {@link Proportion} names, the weighted value in each row. */
  final double[][] terms;

  private double[] risks;

  JointLikelihood(Nodes nodes, Regressors regressors, Proportion proportion, Work work) {
    this.nodes = nodes;
    this.regressors = regressors;
    this.proportion = proportion;
    this.work = work;
    totalWeight = Arrays.stream(nodes.weights).sum();
    gradient = new double[nodes.end() + 1];
    diagonal = new double[gradient.length];
    terms = new double[Proportion.TERMS][regressors.rows()];
  }

  /** Outside the domain, the value becomes minus infinity or NaN. */
  void moveTo(double[] newLevels, double[] newCoefficients) {
    work.check();
    if (!Arrays.equals(coefficients, newCoefficients)) {
      risks = regressors.index(newCoefficients);
      Arrays.setAll(risks, i -> Math.exp(risks[i]));
    }
    levels = newLevels;
    coefficients = newCoefficients;
    double[] multiples = Arrays.stream(levels).map(Math::exp).toArray();
    Arrays.fill(gradient, 0);
    Arrays.fill(diagonal, 0);
    double[] own = new double[Proportion.TERMS];
    value = 0;
    for (int i = 0; i < risks.length; i++) {
      double weight = nodes.weights[i];
      int a = nodes.from[i];
      int b = nodes.to[i];
      if (weight > 0) {
        double gap = risks[i] * (multiples[b] - multiples[a]);
        value += weight * proportion.evaluate(risks[i] * multiples[a], gap, own);
        for (int term = 0; term < own.length; term++) {
          own[term] *= weight;
          terms[term][i] = own[term];
        }
        gradient[a] += own[Proportion.LOWER_SLOPE];
        gradient[b] += own[Proportion.UPPER_SLOPE];
        diagonal[a] += own[Proportion.EDGE] + own[Proportion.LOWER_SHIFT];
        diagonal[b] += own[Proportion.EDGE] + own[Proportion.UPPER_SHIFT];
      }
    }
  }

  /**
   * The Kuhn-Tucker check of npmle(), as a share of the total weight. Giving mass to a class raises
   * all the later levels, so the sum of their derivatives must not be positive.
   *
   * @param everywhere whether to check the classes with mass too, where that sum must be zero
   */
  double violation(boolean everywhere) {
    double worst = 0;
    for (int s = 0; s < nodes.strata(); s++) {
      double later = 0;
      for (int k = nodes.firsts[s + 1] - 1; k >= nodes.firsts[s]; k--) {
        later += gradient[k];
        boolean empty = k > nodes.firsts[s] && levels[k] == levels[k - 1];
        worst = Math.max(worst, empty ? later : everywhere ? Math.abs(later) : 0);
      }
    }
    return worst / totalWeight;
  }
}
