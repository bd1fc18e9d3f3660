package org.ldvfit.latent.solve;

/**
 * Where a method ended, in the optimiser's parameters.
 *
 * @param maximum that of the likelihood, which is the vector itself unless score equations were
 *     solved
 * @param information J, minus the Hessian of the log-likelihood there
 * @param solved whether the method's equations hold there
 * @param gridError for quadrature, the change in the log-likelihood on a finer grid
 * @param acceptanceRate NaN unless the simulator rejects
 */
record Solution(
    double[] vector,
    double[] maximum,
    double[][] information,
    SimulatorSettings settings,
    SimulationError error,
    int iterations,
    boolean solved,
    double gridError,
    double acceptanceRate) {
  /** The same, counting the iterations of an earlier climb too. */
  Solution after(int earlier) {
    return new Solution(
        vector,
        maximum,
        information,
        settings,
        error,
        earlier + iterations,
        solved,
        gridError,
        acceptanceRate);
  }
}
