package org.ldvfit.inference;

import java.util.Arrays;
import org.ldvfit.model.Inputs;

/**
 * How the units were drawn.
 *
 * @param clusters null, or each unit's cluster, numbered from zero without gaps
 * @param copies null if the weights are frequencies. Under sampling weights, how many independent
 *     respondents each unit stands for, among whom its weight is shared
 */
public record Sampling(int[] clusters, double[] copies) {
  public static final Sampling INDEPENDENT = new Sampling(null, null);

  public static Sampling read(Inputs input) {
    return new Sampling(
        input.isGiven("cluster") ? input.ints("cluster") : null, input.optional("copies"));
  }

  /** How many independent respondents share each weight. */
  double[] respondents(double[] weights) {
    if (copies == null) {
      return weights;
    }
    double[] respondents = new double[weights.length];
    Arrays.setAll(respondents, unit -> weights[unit] > 0 ? copies[unit] : 0);
    return respondents;
  }
}
