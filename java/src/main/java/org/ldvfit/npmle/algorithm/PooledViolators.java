package org.ldvfit.npmle.algorithm;

import org.ldvfit.npmle.data.ClassRanges;

/**
 * The closed form for single-bounded data (Ayer and others 1955): the isotonic regression of the
 * share of noes at each bid.
 */
final class PooledViolators implements Algorithm {
  private final MassLikelihood likelihood;
  private boolean done;

  PooledViolators(MassLikelihood likelihood) {
    this.likelihood = likelihood;
  }

  @Override
  public boolean step() {
    if (done) {
      return false;
    }
    ClassRanges ranges = likelihood.ranges;
    double[] share = new double[ranges.classes + 1];
    double[] asked = new double[ranges.classes + 1];
    for (int i = 0; i < ranges.rows(); i++) {
      share[ranges.to[i]] += ranges.weight[i];
      asked[ranges.to[i]] += ranges.weight[i];
      asked[ranges.from[i]] += ranges.weight[i];
    }
    for (int k = 1; k < ranges.classes; k++) {
      share[k] /= asked[k];
    }
    likelihood.moveTo(Isotonic.cdf(share, asked));
    done = true;
    return true;
  }
}
