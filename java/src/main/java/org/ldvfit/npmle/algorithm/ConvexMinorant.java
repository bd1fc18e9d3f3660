package org.ldvfit.npmle.algorithm;

import org.ldvfit.npmle.data.Sums;

/**
 * The iterative convex minorant algorithm (Day, section 5.3): a Newton step with the diagonal of
 * the Hessian, projected onto the distribution functions in that metric.
 */
record ConvexMinorant(MassLikelihood likelihood) implements Algorithm {
  @Override
  public boolean step() {
    int classes = likelihood.classes();
    double[] diagonal = likelihood.diagonalCurvature();
    double[] target = Sums.heads(likelihood.x);
    for (int k = 1; k < classes; k++) {
      target[k] += (likelihood.alpha[k - 1] - likelihood.alpha[k]) / diagonal[k];
    }
    double[] projected = Isotonic.cdf(target, diagonal);
    double[] direction = new double[classes];
    for (int j = 0; j < classes; j++) {
      direction[j] = (projected[j + 1] - projected[j]) - likelihood.x[j];
    }
    return JongbloedSearch.ascend(likelihood, direction) > 0;
  }
}
