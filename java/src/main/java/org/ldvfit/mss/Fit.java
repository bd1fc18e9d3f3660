package org.ldvfit.mss;

import java.util.List;

/**
 * A fitted model. Matrices and scores are in the optimiser's well-scaled parameters, and {@code
 * slopes} carries them to the reported ones.
 *
 * @param slopes for each working parameter, the derivatives of the reported ones
 * @param simulationVariance Q
 * @param scores for each unit, unweighted, column after column
 * @param errorRatio the largest simulation error as a share of its standard error
 * @param separated the columns whose coefficients have no finite maximum
 * @param accurate whether the simulation error, or the grid's, is within its tolerance
 * @param rival the estimate at a second maximum, which is lower by rivalGap; empty if none was
 *     found
 */
public record Fit(
    double[] estimate,
    double[][] slopes,
    double[][] inverseInformation,
    double[][] simulationVariance,
    double[] scores,
    double[] simulationErrors,
    double errorRatio,
    double logLikelihood,
    double logLikelihoodError,
    Effort effort,
    int iterations,
    Outcome outcome,
    List<Covariance.Edge> edges,
    int[] separated,
    boolean accurate,
    boolean enoughResamplings,
    double acceptanceRate,
    double[] rival,
    double rivalGap) {

  /** How the iteration ended. */
  public enum Outcome {
    CONVERGED,
    ITERATION_CAP,
    STALLED,
    /** The information matrix is not positive definite. */
    FLAT,
    NO_FINITE_MAXIMUM
  }
}
