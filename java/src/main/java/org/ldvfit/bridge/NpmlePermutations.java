package org.ldvfit.bridge;

import java.util.Arrays;
import org.ldvfit.npmle.Npmle;
import org.ldvfit.work.Work;

/** A run of random permutations. A row holds 1 if its statistic is at least that of the data. */
final class NpmlePermutations implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    boolean[] asExtreme =
        Npmle.rankTest(NpmleInput.rows(input), NpmleInput.scores(input), work)
            .asExtreme(NpmleInput.run(input), work);
    double[] column = new double[asExtreme.length];
    Arrays.setAll(column, r -> asExtreme[r] ? 1 : 0);
    return new Bundle().putMatrix("replicates", column, column.length, 1);
  }
}
