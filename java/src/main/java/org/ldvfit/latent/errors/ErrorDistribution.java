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

  /** Refuses rows that these errors cannot describe. */
  default void check(LatentBounds rows) {}
}
