package org.ldvfit.bridge;

import org.ldvfit.npmle.Npmle;
import org.ldvfit.work.Work;

/** A run of replicates for {@link NpmleWelfarePercentiles}. */
final class NpmleWelfareBootstrap implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    return NpmleOutput.replicates(
        Npmle.bootstrapWelfare(
            NpmleInput.rows(input),
            NpmleInput.welfare(input),
            NpmleInput.rules(input),
            NpmleInput.resamples(input),
            work));
  }
}
