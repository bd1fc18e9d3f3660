package org.ldvfit.bridge;

import org.ldvfit.npmle.Npmle;
import org.ldvfit.work.Work;

/** How much a unit of each row's weight moves each of its group's three means. */
final class NpmleInfluence implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    return new Bundle()
        .putMatrix(
            "influence", Npmle.influence(NpmleInput.rows(input), NpmleInput.welfare(input), work));
  }
}
