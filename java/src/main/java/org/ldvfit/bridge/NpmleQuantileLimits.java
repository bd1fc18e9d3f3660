package org.ldvfit.bridge;

import org.ldvfit.npmle.Npmle;
import org.ldvfit.work.Work;

/** quantile(): confidence limits for each group's quantiles. */
final class NpmleQuantileLimits implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    return NpmleOutput.bounds(
        Npmle.quantileLimits(
            NpmleInput.rows(input), input.doubles("probs"), input.number("level"), work));
  }
}
