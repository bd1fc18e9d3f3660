package org.ldvfit.npmle.algorithm;

import org.ldvfit.npmle.data.ClassRanges;
import org.ldvfit.npmle.data.Sums;

/** The closed form for exact and right-censored values (Kaplan and Meier 1958). */
final class ProductLimit {
  private ProductLimit() {}

  static void solve(MassLikelihood likelihood) {
    ClassRanges ranges = likelihood.ranges;
    int last = ranges.classes - 1;
    double[] events = new double[ranges.classes];
    double[] starting = new double[ranges.classes];
    for (int i = 0; i < ranges.rows(); i++) {
      starting[ranges.from[i]] += ranges.weight[i];
      if (ranges.to[i] <= last) {
        events[ranges.from[i]] += ranges.weight[i];
      }
    }
    double[] beyond = Sums.tails(starting);
    double survival = 1;
    for (int j = 0; j < last; j++) {
      double atRisk = events[j] + beyond[j + 1];
      likelihood.x[j] = survival * (events[j] / atRisk);
      survival *= beyond[j + 1] / atRisk;
    }
    likelihood.x[last] = survival;
    likelihood.evaluate();
  }
}
