package org.ldvfit.npmle.algorithm;

import java.util.Arrays;
import org.ldvfit.npmle.data.ClassRanges;
import org.ldvfit.npmle.data.Sums;

/**
 * Turnbull's (1976) self-consistent algorithm under truncation. Each row also stands for the unseen
 * ones that fell before its entry.
 */
final class TruncatedSelfConsistency implements Algorithm {
  private final HazardLikelihood likelihood;
  private final MassLikelihood observed;
  private final MassLikelihood observable;

  TruncatedSelfConsistency(
      HazardLikelihood likelihood, ClassRanges observed, ClassRanges observable, boolean started) {
    this.likelihood = likelihood;
    this.observed = new MassLikelihood(observed);
    this.observable = new MassLikelihood(observable);
    if (!started) {
      double[] even = new double[likelihood.classes()];
      Arrays.fill(even, 1);
      likelihood.moveToMasses(even);
    }
  }

  @Override
  public boolean step() {
    double[] mass = HazardLikelihood.massesOf(likelihood.x);
    for (MassLikelihood part : new MassLikelihood[] {observed, observable}) {
      System.arraycopy(mass, 0, part.x, 0, mass.length);
      part.evaluate();
    }
    double seenAndUnseen = Sums.total(observable.rowSlope);
    for (int j = 0; j < mass.length; j++) {
      double expected = observed.alpha[j] + (seenAndUnseen - observable.alpha[j]);
      mass[j] = Math.max(MassLikelihood.LEAST_MASS, mass[j] * expected / seenAndUnseen);
    }
    likelihood.moveToMasses(mass);
    return true;
  }
}
