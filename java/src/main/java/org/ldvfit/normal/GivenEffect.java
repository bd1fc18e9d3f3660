package org.ldvfit.normal;

/** The chain's probability given its effect. */
interface GivenEffect {
  /** Multiplies each weight by the probability at its effect, whose log has this slope there. */
  void evaluate(double[] effect, int count, Weights weights, double[] slope);

  /** Adds the scores of the last evaluation to the chain's, averaged with these shares. */
  void addScores(double[] effect, int count, double[] shares);

  /**
   * A normal distribution near that of the effect within the region, in prior standard deviations.
   */
  record Posterior(double centre, double width) {}

  Posterior posterior(double priorSd);

  /** How many Hermite nodes do as well for this chain as so many do for any. */
  default int nodesNeeded(int nodes) {
    return nodes;
  }
}
