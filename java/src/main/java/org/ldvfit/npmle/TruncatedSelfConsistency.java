package org.ldvfit.npmle;

import java.util.Arrays;

/**
 * Turnbull's (1976) self-consistent algorithm under truncation. Each row also stands for the unseen
 * ones that fell before its entry.
 */
final class TruncatedSelfConsistency implements Algorithm {
  private final HazardLikelihood likelihood;
  private final MassLikelihood observed;
  private final MassLikelihood observable;

  TruncatedSelfConsistency(
      HazardLikelihood likelihood, Ranges observed, Ranges observable, boolean started) {
    this.likelihood = likelihood;
    this.observed = new MassLikelihood(observed);
    this.observable = new MassLikelihood(observable);
    if (!started) {
      double[] even = new double[likelihood.classes()];
      Arrays.fill(even, 1);
      setHazards(likelihood, even);
    }
  }

  @Override
  public boolean step() {
    double[] mass = TruncatedProblem.massesOf(likelihood.x);
    for (MassLikelihood part : new MassLikelihood[] {observed, observable}) {
      System.arraycopy(mass, 0, part.x, 0, mass.length);
      part.evaluate();
    }
    double seenAndUnseen = Vectors.sum(observable.rowSlope);
    for (int j = 0; j < mass.length; j++) {
      double expected = observed.alpha[j] + (seenAndUnseen - observable.alpha[j]);
      mass[j] = Math.max(MassLikelihood.LEAST_MASS, mass[j] * expected / seenAndUnseen);
    }
    setHazards(likelihood, mass);
    return true;
  }

  static void setHazards(HazardLikelihood likelihood, double[] mass) {
    double[] tails = Vectors.tails(mass);
    for (int j = 0; j < mass.length; j++) {
      likelihood.x[j] = Math.log1p(mass[j] / tails[j + 1]);
    }
    likelihood.evaluate();
  }
}
