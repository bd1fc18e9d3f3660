package org.ldvfit.bridge;

import org.ldvfit.npmle.Npmle;
import org.ldvfit.work.Work;

/** predict(): bounds on each group's distribution function. */
final class NpmleCdf implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    return NpmleOutput.bounds(
        Npmle.cdf(NpmleInput.curves(input), NpmleInput.points(input), NpmleInput.closed(input)));
  }
}
