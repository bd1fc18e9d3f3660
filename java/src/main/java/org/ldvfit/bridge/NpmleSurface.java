package org.ldvfit.bridge;

import org.ldvfit.npmle.Npmle;
import org.ldvfit.work.Work;

/** The log-likelihood behind the plot of a path. R numbers the groups from one. */
final class NpmleSurface implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    return new Bundle()
        .putMatrix(
            "loglik",
            Npmle.logLikelihoodSurface(
                NpmleInput.curves(input),
                NpmleInput.rows(input),
                input.integer("group") - 1,
                input.doubles("grid")));
  }
}
