package org.ldvfit.normal;

/** The chain's probability given its effect. */
interface GivenEffect {
  /** Multiplies each weight by the probability at its effect, whose log has this slope there. */
  void evaluate(double[] effect, int count, Weights weights, double[] slope);

  /** Adds the scores of the last evaluation to the chain's, averaged with these shares. */
  void addScores(double[] effect, int count, double[] shares);

  /** The log-probability's first derivative in the effect, and minus its second. */
  record Derivatives(double slope, double curvature) {}

  /** Exact, or else from differences over this small step. */
  Derivatives derivatives(double effect, double step);
}
