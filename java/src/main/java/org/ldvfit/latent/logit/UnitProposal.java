package org.ldvfit.latent.logit;

import org.ldvfit.linalg.Cholesky;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;

/**
 * Where one unit's draws come from: the normal posterior of a site, corrected for what a quadratic
 * misses. In that posterior's standardised terms a point z becomes shift + stretch z.
 *
 * @param stretch an upper triangle
 */
record UnitProposal(Site site, double[] shift, double[][] stretch) {
  static UnitProposal of(Site site) {
    int size = site.linear().length;
    return new UnitProposal(site, new double[size], Symmetric.diagonal(size, 1));
  }

  /** Moves to a new mean, and some of the way to a new covariance. Both are standardised. */
  UnitProposal toward(double[] mean, double[][] covariance, double share) {
    int size = mean.length;
    double[][] old = Symmetric.transform(stretch, Symmetric.diagonal(size, 1));
    double[][] blend = Symmetric.plus(old, share, Symmetric.plus(covariance, -1, old));
    if (!Vectors.isFinite(blend)) {
      return this;
    }
    double[][] root = Symmetric.inverse(blend);
    return Cholesky.factor(root, size)
        ? new UnitProposal(site, mean, Symmetric.transpose(Cholesky.inverse(root, size)))
        : this;
  }
}
