package org.ldvfit.latent.logit;

/**
 * The distribution of the random coefficients' underlying variables, in working units.
 *
 * @param root the lower triangle L of their covariance L L'
 */
record Population(double[] means, double[][] root) {
  int size() {
    return root.length;
  }
}
