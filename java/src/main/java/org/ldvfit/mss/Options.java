package org.ldvfit.mss;

/**
 * How to fit.
 *
 * @param effort with zero draws or resamplings to have them chosen
 * @param accuracy the largest simulation error allowed, as a share of the standard error
 * @param tolerance on the squared distance to the solution, in standard errors
 * @param start as reported; null to start from the pooled fit
 * @param restarts the values of rho from which to look for a second maximum; often none
 */
public record Options(
    Effort effort,
    double accuracy,
    int maxDraws,
    double tolerance,
    int maxIterations,
    long seed,
    double[] start,
    double[] restarts) {

  Options withSeed(long value) {
    return new Options(
        effort, accuracy, maxDraws, tolerance, maxIterations, value, start, restarts);
  }

  Options withEffort(Effort value) {
    return new Options(value, accuracy, maxDraws, tolerance, maxIterations, seed, start, restarts);
  }
}
