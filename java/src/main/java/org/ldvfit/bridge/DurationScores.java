package org.ldvfit.bridge;

import org.ldvfit.duration.Spells;
import org.ldvfit.work.Work;

/** The derivatives of each row's log-likelihood in its location and in the log scale. */
final class DurationScores implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Spells spells = DurationInput.spells(input);
    double[] scores = spells.scores(input.doubles("location"), input.number("log_scale"));
    return new Bundle().putMatrix("scores", scores, spells.size(), 2);
  }
}
