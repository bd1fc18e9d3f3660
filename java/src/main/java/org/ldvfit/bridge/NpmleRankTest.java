package org.ldvfit.bridge;

import org.ldvfit.npmle.Npmle;
import org.ldvfit.npmle.uncertainty.PermutationTest;
import org.ldvfit.work.Work;

/** npmle_test(): the k-sample statistic, and each group's sum of scores. */
final class NpmleRankTest implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    PermutationTest test = Npmle.rankTest(NpmleInput.rows(input), NpmleInput.scores(input), work);
    return new Bundle().put("statistic", test.statistic()).put("sums", test.sums());
  }
}
