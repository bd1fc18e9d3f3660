package org.ldvfit.bridge;

import java.util.List;
import java.util.function.Function;
import org.ldvfit.npmle.Npmle;
import org.ldvfit.work.Work;

/** fitted(): the probability of each row's interval. */
final class NpmleFitted implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    List<double[]> fitted = Npmle.fitted(NpmleInput.curves(input), NpmleInput.rows(input));
    return new Bundle().put("probability", NpmleOutput.join(fitted, Function.identity()));
  }
}
