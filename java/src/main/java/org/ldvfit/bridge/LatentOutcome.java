package org.ldvfit.bridge;

import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.outcome.Outcomes;
import org.ldvfit.work.Work;

/** The inequalities that an outcome's values stand for. */
final class LatentOutcome implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Inequalities seen = Outcomes.read(input).inequalities(Placement.read(input));
    return new Bundle()
        .put("row", seen.row())
        .put("rival", seen.rival() == null ? new int[0] : seen.rival())
        .put("lower", seen.lower())
        .put("upper", seen.upper());
  }
}
