package org.ldvfit.bridge;

import org.ldvfit.npmle.Npmle;
import org.ldvfit.work.Work;

/** wtp() with standard errors by the delta method. */
final class NpmleWelfare implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    return NpmleOutput.welfare(
        Npmle.welfare(
            NpmleInput.curves(input),
            NpmleInput.welfare(input),
            NpmleInput.rows(input),
            NpmleInput.difference(input),
            input.number("level"),
            work));
  }
}
