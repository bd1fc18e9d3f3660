package org.ldvfit.bridge;

import org.ldvfit.npmle.Npmle;
import org.ldvfit.work.Work;

/** A run of replicates for {@link NpmleBand}. */
final class NpmleCdfBootstrap implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    return NpmleOutput.replicates(
        Npmle.bootstrapCdf(
            NpmleInput.rows(input),
            NpmleInput.points(input),
            NpmleInput.rules(input),
            NpmleInput.resamples(input),
            work));
  }
}
