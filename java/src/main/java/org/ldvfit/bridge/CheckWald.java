package org.ldvfit.bridge;

import org.ldvfit.inference.Profile;
import org.ldvfit.work.Work;

/** Whether the ends of some 95% Wald intervals lie about where the profile likelihood puts them. */
final class CheckWald implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Profile profile = Models.profile(input, work);
    int[] coefficients = input.ints("profiled");
    double[] low = input.doubles("low");
    double[] high = input.doubles("high");
    boolean[] holds = new boolean[coefficients.length];
    for (int k = 0; k < holds.length; k++) {
      holds[k] =
          profile.confirms(coefficients[k], low[k]) && profile.confirms(coefficients[k], high[k]);
    }
    return new Bundle().put("holds", holds);
  }
}
