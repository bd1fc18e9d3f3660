package org.ldvfit.bridge;

import org.ldvfit.npmle.Npmle;
import org.ldvfit.work.Work;

/** quantile(): bounds on each group's quantiles. */
final class NpmleQuantiles implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    return NpmleOutput.bounds(
        Npmle.quantiles(
            NpmleInput.curves(input), NpmleInput.hasMass(input), input.doubles("probs")));
  }
}
