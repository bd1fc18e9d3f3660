package org.ldvfit.latent.errors;

/** The errors of a fitted model. */
public interface ErrorDistribution {
  /** What the structure's {@link UnitErrors} read. */
  double[] elements();

  double sd(Placement placement, int row);

  /** The covariance that users are shown: of one unit's observations, or of all the levels. */
  double[][] matrix(Placement placement);

  /** How many standard normal numbers one {@link #draw} takes. */
  int normalsNeeded(Placement placement);

  /** An error for each observation. The numbers are R's, so that set.seed() governs them. */
  double[] draw(Placement placement, double[] normals);

  /**
   * The means of a unit's random effects given its outcomes. For normal effects they are the
   * covariance times the derivative of the log-likelihood in the effects' own means.
   *
   * @param indexScores the derivative in the index of each of the unit's inequalities
   */
  default double[] effectMeans(Placement placement, Inequalities seen, double[] indexScores) {
    return new double[0];
  }

  /** Refuses rows that these errors cannot describe. */
  default void check(LatentBounds rows) {}
}
